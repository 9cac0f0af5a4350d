"use client";

import { KeyRound, Lock, ShieldCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, call } from "@/components/api/client";
import { hasCode } from "@/components/api/problem";
import { Badge } from "@/components/ui/badge";
import { KeysteadError } from "@/lib/core/errors";
import type { ItemView } from "@/lib/formats/views";
import type { StoreUpload } from "@/lib/pki/keystores/files/schema";
import { FilePasswordField } from "./upload-fields";

export interface UploadValues {
  file: string;
  password: string;
  /** In the order of the file's locked keys. */
  lockedKeys: { password: string }[];
}

export const noUpload: UploadValues = { file: "", password: "", lockedKeys: [] };

interface Uploader {
  /** Runs a request with the form's file and passwords. If a key has a password of its own, `fields` then asks for it. */
  send<Result>(values: UploadValues, request: (upload: StoreUpload) => Promise<Result>): Promise<Result>;
  fields: ReactNode;
  /** For when another file is chosen. */
  forget(): void;
}

const isLocked = (item: ItemView): boolean => "locked" in item && item.locked;

function Entries({ entries }: { entries: ItemView[] }): ReactNode {
  return (
    <ul aria-label="Entries in the file" className="flex flex-wrap gap-1">
      {entries.slice(0, 30).map((item) => (
        <li key={item.alias} className="min-w-0">
          <Badge
            tone={isLocked(item) ? "warning" : "neutral"}
            icon={isLocked(item) ? Lock : item.kind === "certificate" ? ShieldCheck : KeyRound}
          >
            {item.alias}
          </Badge>
        </li>
      ))}
      {entries.length > 30 && <li className="text-muted text-xs">and {entries.length - 30} more</li>}
    </ul>
  );
}

export function useStoreUpload(): Uploader {
  const [entries, setEntries] = useState<ItemView[]>([]);
  const locked = entries.filter(isLocked).map(({ alias = "" }) => alias);

  async function send<Result>(
    values: UploadValues,
    request: (upload: StoreUpload) => Promise<Result>,
  ): Promise<Result> {
    const file = { file: values.file, password: values.password || undefined };
    const keyPasswords = Object.fromEntries(
      locked.map((alias, index) => [alias, values.lockedKeys[index]?.password ?? ""]),
    );
    try {
      return await request({ ...file, keyPasswords });
    } catch (error) {
      if (!hasCode(error, "wrong_key_password") || locked.length > 0) throw error;
      const { items } = await call(api.examine.file.$post, { json: file });
      setEntries(items.filter((item, index) => item.alias !== items[index - 1]?.alias));
      throw new KeysteadError(
        "wrong_key_password",
        "Some keys in this store have a password of their own. Enter those too.",
      );
    }
  }

  const fields = locked.length > 0 && (
    <div className="space-y-4 rounded-lg border bg-sunken p-3">
      <Entries entries={entries} />
      {locked.map((alias, index) => (
        <FilePasswordField
          key={alias}
          name={`lockedKeys.${index}.password`}
          label={`Password of the key ${alias}`}
          autoFocus={index === 0}
        />
      ))}
    </div>
  );
  return { send, fields, forget: () => setEntries([]) };
}
