"use client";

import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "./button";
import { CopyField } from "./copy-field";
import { useUnsaved } from "./unsaved/use-unsaved";

/** A value that the portal cannot show again. Until it is copied, every way out but a Done button asks first. */
export function ShownOnce({ label, value }: { label: string; value: string }): ReactNode {
  const [copied, setCopied] = useState<string>();
  useUnsaved(copied !== value, "secret");
  return <CopyField label={label} value={value} onCopied={() => setCopied(value)} />;
}

/** The same for a file, until it is downloaded. */
export function DownloadOnce({ save, children }: { save: () => void; children: ReactNode }): ReactNode {
  const [isSaved, setIsSaved] = useState(false);
  useUnsaved(!isSaved, "secret");
  function download(): void {
    save();
    setIsSaved(true);
  }
  return (
    <Button data-autofocus variant="primary" icon={Download} onClick={download}>
      {children}
    </Button>
  );
}
