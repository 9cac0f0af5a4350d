import type { ReactNode } from "react";
import { Card, Section } from "@/components/ui/section";
import { inWords } from "@/components/ui/wording";
import type { FieldChange } from "@/lib/core/audit/field-changes";
import { shown } from "./event-details";

export function ChangeTable({ changes }: { changes: FieldChange[] }): ReactNode {
  return (
    <Section title="What changed">
      <Card>
        <table className="wrap-anywhere w-full text-left align-top [&_:is(th,td)]:px-3 [&_:is(th,td)]:py-2">
          <thead className="text-muted text-xs">
            <tr>
              {["Field", "Before", "After"].map((header) => (
                <th key={header} className="min-w-24 font-medium">
                  {header}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {changes.map((change) => (
              <tr key={change.field} className="border-t align-top">
                <th scope="row" className="font-medium">
                  {inWords(change.field)}
                </th>
                {"secret" in change ? (
                  <td colSpan={2} className="text-muted">
                    Changed. Secret values are never logged.
                  </td>
                ) : (
                  <>
                    <td className="whitespace-pre-wrap text-muted">{shown(change.from)}</td>
                    <td className="whitespace-pre-wrap">{shown(change.to)}</td>
                  </>
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </Card>
    </Section>
  );
}
