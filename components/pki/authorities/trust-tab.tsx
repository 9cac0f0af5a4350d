"use client";

import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { saveFile } from "@/components/api/download";
import { Button } from "@/components/ui/button";
import { Code, CodeBlock } from "@/components/ui/code";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { FormSection } from "@/components/ui/section";
import { colonHex } from "@/lib/formats/text/hex";
import type { AuthorityView } from "@/lib/pki/authorities/schema";
import { rootFileName, trustSteps } from "./trust-steps";

export function TrustTab({ authority }: { authority: AuthorityView }): ReactNode {
  const root = authority.chain.at(-1);
  if (!root?.selfSigned)
    return (
      <Notice tone="warning">
        Its chain lacks the root. Choose "Upload its certificate", and give the whole chain.
      </Notice>
    );
  const file = rootFileName(root.title);
  return (
    <>
      <FormSection title="The root" description="A machine that trusts it trusts every authority below it.">
        <Facts>
          <Fact label="Subject">{root.subject}</Fact>
          <Fact label="SHA-256">
            <Code>{colonHex(root.sha256)}</Code>
          </Fact>
        </Facts>
        <Button variant="primary" icon={Download} onClick={() => saveFile(new Blob([root.pem]), file)}>
          Download the root
        </Button>
        <p className="text-muted">On each machine, first check that the file has this fingerprint:</p>
        <CodeBlock>{`openssl x509 -in ${file} -noout -fingerprint -sha256`}</CodeBlock>
      </FormSection>
      {Object.values(trustSteps(file)).map(({ label, commands, note }) => (
        <FormSection key={label} title={label}>
          <div className="space-y-2">
            <CodeBlock>{commands}</CodeBlock>
            <p className="text-muted text-xs">{note}</p>
          </div>
        </FormSection>
      ))}
    </>
  );
}
