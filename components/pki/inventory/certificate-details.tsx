import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/code";
import { CopyField } from "@/components/ui/copy-field";
import { Disclosure } from "@/components/ui/disclosure";
import { Fact, Facts } from "@/components/ui/facts";
import { Section } from "@/components/ui/section";
import { ExactTime } from "@/components/ui/time";
import { keyLabel } from "@/lib/formats/keys/key-types";
import { colonHex } from "@/lib/formats/text/hex";
import type { CertificateView, ExtensionView } from "@/lib/formats/views";
import { Lifetime } from "./expiry";

function DistinguishedName({
  text,
  parts,
}: {
  text: string;
  parts: CertificateView["subjectAttributes"];
}): ReactNode {
  if (text === "") return <span className="text-muted">Empty</span>;
  return (
    <Disclosure plain summary={text}>
      <div className="whitespace-pre-line">
        {parts.map(({ label, value }) => `${label}: ${value}`).join("\n")}
      </div>
    </Disclosure>
  );
}

export function Extensions({ extensions }: { extensions: ExtensionView[] }): ReactNode {
  if (extensions.length === 0) return null;
  return (
    <Section title="Extensions">
      <dl className="divide-y rounded-lg border">
        {extensions.map(({ oid, name, critical, lines }) => (
          <div
            key={oid + lines}
            className="grid grid-cols-1 gap-x-4 gap-y-1 px-3 py-2 sm:grid-cols-[13rem_minmax(0,1fr)]"
          >
            <dt title={oid} className="wrap-anywhere text-muted">
              {name} {critical && <Badge>critical</Badge>}
            </dt>
            <dd className="wrap-anywhere whitespace-pre-wrap font-mono text-xs leading-5">
              {lines.join("\n")}
            </dd>
          </div>
        ))}
      </dl>
    </Section>
  );
}

export function CertificateDetails({ certificate }: { certificate: CertificateView }): ReactNode {
  const { notBefore, notAfter } = certificate;
  const fingerprints = {
    "SHA-256": colonHex(certificate.sha256),
    "SHA-1": colonHex(certificate.sha1),
    "Key SHA-256": certificate.key.spkiSha256,
  };
  return (
    <div className="space-y-6">
      <Facts>
        <Fact label="Subject">
          <DistinguishedName text={certificate.subject} parts={certificate.subjectAttributes} />
        </Fact>
        <Fact label="Issuer">
          <DistinguishedName text={certificate.issuer} parts={certificate.issuerAttributes} />
        </Fact>
        <Fact label="Valid">
          <div className="space-y-1.5">
            <p>
              <ExactTime value={notBefore} /> to <ExactTime value={notAfter} />
            </p>
            <Lifetime from={notBefore} until={notAfter} />
          </div>
        </Fact>
        <Fact label="Key">{keyLabel(certificate.key)}</Fact>
        <Fact label="Signature">
          <Disclosure plain summary={certificate.signatureAlgorithm}>
            <p className="font-mono">{certificate.signature}</p>
          </Disclosure>
        </Fact>
        <Fact label="Serial">
          <span className="font-mono text-xs">{certificate.serial}</span>
        </Fact>
        <Fact label="Version">{certificate.version}</Fact>
      </Facts>
      <Extensions extensions={certificate.extensions} />
      <Section title="Fingerprints">
        <Facts>
          {Object.entries(fingerprints).map(([label, value]) => (
            <Fact key={label} label={label}>
              <CopyField label={`${label} fingerprint`} value={value} />
            </Fact>
          ))}
        </Facts>
      </Section>
      <Disclosure summary="PEM">
        <CodeBlock keepsLines>{certificate.pem}</CodeBlock>
      </Disclosure>
    </div>
  );
}
