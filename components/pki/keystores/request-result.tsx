"use client";

import { Copy, Download } from "lucide-react";
import type { ReactNode } from "react";
import { saveFile } from "@/components/api/download";
import { useAction } from "@/components/api/use-action";
import { Button } from "@/components/ui/button";
import { Dialog, DialogBody, DialogFooter } from "@/components/ui/dialog";
import { Textarea } from "@/components/ui/inputs";
import type { SigningRequest } from "@/lib/pki/keystores/entries/schema";

export function RequestResult({
  alias,
  request,
  onClose,
}: SigningRequest & { onClose: () => void }): ReactNode {
  const copy = useAction(() => navigator.clipboard.writeText(request), { done: "Request copied" });
  return (
    <Dialog
      wide
      title="Send this request to your CA"
      description={`It holds nothing secret. When the CA replies, choose "Import CA reply" on the entry ${alias}.`}
      onClose={onClose}
    >
      <DialogBody>
        <Textarea
          readOnly
          aria-label="Certificate request"
          rows={14}
          value={request}
          className="font-mono text-xs"
        />
      </DialogBody>
      <DialogFooter>
        <Button onClick={onClose}>Done</Button>
        <Button icon={Copy} onClick={() => copy.mutate()}>
          Copy
        </Button>
        <Button
          variant="primary"
          icon={Download}
          onClick={() => saveFile(new Blob([request]), `${alias}.csr`)}
        >
          Download
        </Button>
      </DialogFooter>
    </Dialog>
  );
}
