import type { ReactNode } from "react";
import { TextareaField, TextField } from "@/components/ui/form/fields";

export interface Names {
  subject: string;
  alternativeNames: string;
}

/** A directory name has commas of its own, so it takes a whole line. */
export function toNameList(text: string): string[] {
  return text
    .split("\n")
    .flatMap((line) =>
      /^\s*dn[:=]/i.test(line)
        ? [line]
        : line
            .replace(/(ip) address/gi, "$1")
            .replace(/:\s+/g, ":")
            .split(/[\s,;]+/),
    )
    .filter(Boolean);
}

/** The subject's common name, if it could be a host's name or address. */
export function hostIn(subject: string): string | undefined {
  return /(?:^|[,/=])\s*CN\s*=\s*((?:\*\.)?[a-z\d]+(?:(?:\.|-+)[a-z\d]+)*)\s*(?:[,/]|$)/i.exec(subject)?.[1];
}

export function NameFields({
  subjectHint = "It may be empty if there are alternative names.",
}: {
  subjectHint?: string;
}): ReactNode {
  return (
    <>
      <TextField
        name="subject"
        label="Subject"
        placeholder="CN=www.example.org, O=Example, C=DE"
        hint={subjectHint}
      />
      <TextareaField
        name="alternativeNames"
        label="Alternative names"
        rows={3}
        spellCheck={false}
        placeholder={"www.example.org\n*.example.org\n192.0.2.7"}
        hint="Every host name and IP address that clients use. Browsers check only these."
      />
    </>
  );
}
