"use client";

import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { saveFile } from "@/components/api/download";
import { calendarDay } from "@/components/pki/inventory/expiry";
import { Button } from "@/components/ui/button";
import { Code } from "@/components/ui/code";
import { Dialog, DialogBody, DialogFooter } from "@/components/ui/dialog";
import { Fact, Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { DownloadOnce } from "@/components/ui/shown-once";
import type { Issuance, IssuanceWithKey } from "@/lib/pki/authorities/certificates/schema";

export function IssuanceResult({
  issued,
  onClose,
}: {
  issued: Issuance | IssuanceWithKey;
  onClose: () => void;
}): ReactNode {
  const { serial, certificate, chain, notAfter, notices } = issued;
  function save(): void {
    if ("file" in issued)
      saveFile(new Blob([Uint8Array.from(atob(issued.file), (byte) => byte.charCodeAt(0))]), issued.filename);
    else saveFile(new Blob([certificate, chain]), `${serial}.pem`);
  }
  return (
    <Dialog wide title="The certificate is issued" onClose={onClose}>
      <DialogBody>
        {notices.map((notice) => (
          <Notice key={notice} tone="warning">
            {notice}
          </Notice>
        ))}
        <Facts>
          <Fact label="Serial">
            <Code>{serial}</Code>
          </Fact>
          <Fact label="Valid until">{calendarDay(notAfter)}</Fact>
        </Facts>
        {"file" in issued && (
          <Notice tone="info">Download the private key now. The portal keeps no copy of it.</Notice>
        )}
      </DialogBody>
      <DialogFooter>
        <Button onClick={onClose}>Done</Button>
        {"file" in issued ? (
          <DownloadOnce save={save}>Download private key and chain</DownloadOnce>
        ) : (
          <Button variant="primary" icon={Download} onClick={save}>
            Download with chain
          </Button>
        )}
      </DialogFooter>
    </Dialog>
  );
}
