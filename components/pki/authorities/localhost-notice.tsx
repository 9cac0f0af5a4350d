"use client";

import type { ReactNode } from "react";
import { usePortal } from "@/components/identity/session/use-portal";
import { Code } from "@/components/ui/code";
import { Notice } from "@/components/ui/notice";
import { isLoopback } from "@/lib/core/is-loopback";

/** For every form that makes an authority or issues a certificate. */
export function LocalhostNotice(): ReactNode {
  const pkiUrl = usePortal().data?.pkiUrl;
  if (!pkiUrl || !isLoopback(pkiUrl)) return null;
  return (
    <Notice tone="warning">
      Certificates issued now name {new URL(pkiUrl).hostname} for their CRL and OCSP for life, so other hosts
      cannot check them for revocation. Unless this is a trial, first restart the portal with{" "}
      <Code>KEYSTEAD_PKI_URL</Code> set to an address that they reach.
    </Notice>
  );
}
