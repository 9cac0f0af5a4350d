import { KeysteadError } from "@/lib/core/errors";
import type { ArgumentName } from "../definition/job-arguments";
import { isSecretName } from "../engine/masking";
import { asBoolean, asNumber, jobFailure, own, toText, type Value } from "../expressions/values";
import type { Credentials } from "./credential-store";
import type { JobCall } from "./runtime";

function decodeBase64(name: string, text: string): string {
  if (!/^[\w+/\s-]*[=\s]*$/.test(text.replace(/\s/g, "")))
    throw jobFailure(`${name} is not base64 after its "base64:".`);
  return Buffer.from(text, "base64").toString();
}

/** A job's arguments, with `base64:`, `enc:` and `cs://` resolved. */
export class Arguments {
  private credentials?: Promise<Credentials>;
  private readonly resolving = new Set<string>();

  constructor(private readonly call: JobCall) {}

  /** An empty argument counts as not given. */
  async text(name: ArgumentName): Promise<string | undefined> {
    const { scope } = this.call;
    if (scope.ignoresResult(name))
      this.call.note(
        `A job has returned "${name}", which does not set this argument unless it says $${name}.`,
      );
    const value = scope.argument(name) ?? null;
    return (
      (await this.resolve(name, Array.isArray(value) ? value.map(toText).join(";") : value)) || undefined
    );
  }

  async required(name: ArgumentName): Promise<string> {
    return (await this.text(name)) ?? this.refuse(name, "is missing");
  }

  async flag(name: ArgumentName, fallback = false): Promise<boolean> {
    return asBoolean((await this.text(name)) ?? fallback) ?? this.refuse(name, "must be true or false");
  }

  async port(name: ArgumentName): Promise<number | undefined> {
    const text = await this.text(name);
    if (text === undefined) return undefined;
    const port = asNumber(text) ?? 0;
    return Number.isInteger(port) && port > 0 && port < 65_536
      ? port
      : this.refuse(name, "must be a port from 1 to 65535");
  }

  async choice<Choice extends string>(
    name: ArgumentName,
    choices: readonly Choice[],
  ): Promise<Choice | undefined> {
    const text = (await this.text(name))?.trim().toLowerCase();
    if (text === undefined) return undefined;
    return (
      choices.find((choice) => choice.toLowerCase() === text) ??
      this.refuse(name, `must be one of ${choices.join(", ")}`)
    );
  }

  refuse(name: string, fault: string): never {
    throw jobFailure(`The argument ${name} ${fault}.`);
  }

  async resolve(name: string, value: Value): Promise<string> {
    const { scope, runtime, masker } = this.call;
    const text = toText(value);
    const isHidden = /^(enc:|cs:\/\/)/.test(text);
    if (isHidden && !runtime.resolvesVariables && !scope.isWritten(name, value))
      this.refuse(
        name,
        "comes from the order or a job, and only a workflow or job resource may hold enc: and cs:// values",
      );
    if (this.resolving.has(name)) this.refuse(name, "is needed to resolve itself");
    this.resolving.add(name);
    try {
      const plain = await this.reveal(name, text);
      // A host or user name from a store is no secret, and hiding it would garble every message.
      if (isSecretName(name) || (isHidden && !/@(user|url|title)$/i.test(text))) masker.add(plain);
      return plain;
    } finally {
      this.resolving.delete(name);
    }
  }

  private async reveal(name: string, text: string): Promise<string> {
    if (text.startsWith("base64:")) return decodeBase64(name, text.slice("base64:".length));
    if (text.startsWith("cs://")) return this.fromStore(name, text.slice("cs://".length));
    if (!text.startsWith("enc:")) return text;
    const file = await this.call.runtime.readFile(
      await this.required("encipherment_private_key_path"),
      "credential",
    );
    const [{ decryptText }, { readKeyFile }] = await Promise.all([
      import("@/lib/formats/secrets/decrypt"),
      import("@/lib/formats/files/read-objects"),
    ]);
    try {
      return await decryptText(text, readKeyFile(file, undefined).key);
    } catch (error) {
      throw error instanceof KeysteadError
        ? jobFailure(`The argument ${name} cannot be decrypted. ${error.message}`)
        : error;
    }
  }

  private async openStore(): Promise<Credentials> {
    const { readFile } = this.call.runtime;
    const keyPath =
      (await this.text("credential_store_key_file")) ?? (await this.text("credential_store_key"));
    const access = {
      file: await readFile(await this.required("credential_store_file"), "credential"),
      password: await this.text("credential_store_password"),
      keyFile: keyPath === undefined ? undefined : await readFile(keyPath, "credential"),
    };
    return (await import("../in-worker")).inWorker("readCredentialStore", access);
  }

  private async fromStore(name: string, reference: string): Promise<string> {
    if (name.startsWith("credential_store_")) this.refuse(name, "cannot come from the store that it opens");
    const at = reference.lastIndexOf("@");
    if (at < 0) this.refuse(name, "must read cs://GROUP/ENTRY@PROPERTY");
    const path = (reference.slice(0, at) || (await this.required("credential_store_entry_path"))).replace(
      /^\//,
      "",
    );
    const property = reference.slice(at + 1);
    this.credentials ??= this.openStore();
    // The root group's name may be left out.
    const found = (await this.credentials).filter(
      ([full]) => full === path || full.slice(full.indexOf("/") + 1) === path,
    );
    const [[, entry] = [], second] = found;
    if (!entry || second)
      this.refuse(name, `names ${path}, of which the credential store has ${found.length || "none"}`);
    return (
      own(entry, property) ??
      own(entry, property.toLowerCase().replace(/^username$/, "user")) ??
      this.refuse(name, `names the property ${property}, which ${path} lacks`)
    );
  }
}
