import type { ReactNode } from "react";
import { CertificateButtons } from "@/components/pki/inventory/certificate-buttons";
import { CertificateDetails, Extensions } from "@/components/pki/inventory/certificate-details";
import { Warnings } from "@/components/pki/inventory/warnings";
import { Badge } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/code";
import { CopyField } from "@/components/ui/copy-field";
import { Fact, Facts } from "@/components/ui/facts";
import { Section } from "@/components/ui/section";
import { Sheet } from "@/components/ui/sheet";
import { ExactTime } from "@/components/ui/time";
import { counted } from "@/lib/core/counted";
import { keyLabel } from "@/lib/formats/keys/key-types";
import type { CrlView, ItemView, RequestView } from "@/lib/formats/views";
import { kindNames, titleOf } from "./item-names";

function KeyFingerprint({ value }: { value: string | undefined }): ReactNode {
  return <Fact label="Key SHA-256">{value && <CopyField label="Key fingerprint" value={value} />}</Fact>;
}

function RequestDetails({ request }: { request: RequestView }): ReactNode {
  return (
    <>
      <Facts>
        <Fact label="Subject">{request.subject || "Empty"}</Fact>
        <Fact label="Key">{keyLabel(request.key)}</Fact>
        <Fact label="Signature">
          {request.signatureAlgorithm}{" "}
          <Badge tone={request.signatureValid ? "success" : "danger"}>
            {request.signatureValid ? "valid" : "not valid"}
          </Badge>
        </Fact>
        <KeyFingerprint value={request.spkiSha256} />
      </Facts>
      <Extensions extensions={request.extensions} />
    </>
  );
}

function CrlDetails({ crl }: { crl: CrlView }): ReactNode {
  const lines = crl.revoked.map(({ serial, at, reason }) => `${serial}  ${at.slice(0, 10)}  ${reason ?? ""}`);
  return (
    <>
      <Facts>
        <Fact label="Issued">
          <ExactTime value={crl.thisUpdate} />
        </Fact>
        <Fact label="Next update">{crl.nextUpdate && <ExactTime value={crl.nextUpdate} />}</Fact>
        <Fact label="Signature">{crl.signatureAlgorithm}</Fact>
      </Facts>
      <Extensions extensions={crl.extensions} />
      <Section title={counted(lines.length, "revoked certificate")}>
        {lines.length > 0 && <CodeBlock>{lines.join("\n")}</CodeBlock>}
      </Section>
    </>
  );
}

function Details({ item }: { item: ItemView }): ReactNode {
  if (item.kind === "certificate") return <CertificateDetails certificate={item} />;
  if (item.kind === "csr") return <RequestDetails request={item} />;
  if (item.kind === "crl") return <CrlDetails crl={item} />;
  return (
    <Facts>
      <Fact label="Alias">{item.alias}</Fact>
      <Fact label="State">{"locked" in item && item.locked && "Locked by a password of its own"}</Fact>
      <KeyFingerprint value={item.kind === "secret" ? undefined : item.spkiSha256} />
    </Facts>
  );
}

export function ItemSheet({ item, onClose }: { item: ItemView; onClose: () => void }): ReactNode {
  const footer = item.kind === "certificate" && <CertificateButtons certificate={item} />;
  return (
    <Sheet wide title={titleOf(item)} description={kindNames[item.kind]} footer={footer} onClose={onClose}>
      <Warnings warnings={item.warnings} />
      <Details item={item} />
    </Sheet>
  );
}
