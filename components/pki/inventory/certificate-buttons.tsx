"use client";

import { Download, ShieldPlus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { saveFile } from "@/components/api/download";
import { useCan } from "@/components/identity/session/me";
import { Button } from "@/components/ui/button";
import { onDemand } from "@/components/ui/on-demand";
import type { CertificateView } from "@/lib/formats/views";

const TrustDialog = onDemand(() => import("./trust-dialog"), "TrustDialog");

/** What can be done with a certificate, wherever it was found. */
export function CertificateButtons({ certificate }: { certificate: CertificateView }): ReactNode {
  const [trusting, setTrusting] = useState(false);
  return (
    <>
      {useCan()("pki:keystores:manage") && (
        <Button icon={ShieldPlus} onClick={() => setTrusting(true)}>
          Trust in a store
        </Button>
      )}
      <Button
        icon={Download}
        onClick={() => saveFile(new Blob([certificate.pem]), `${certificate.title}.pem`)}
      >
        Download PEM
      </Button>
      {trusting && <TrustDialog certificate={certificate} onClose={() => setTrusting(false)} />}
    </>
  );
}
