import type { z } from "zod";
import { KeysteadError } from "@/lib/core/errors";
import { fidoSchema } from "@/lib/identity";
import type { ServiceChanges } from "@/lib/identity/services/schema";
import { addressListSchema } from "@/lib/notifications";
import { mailOptionsSchema } from "@/lib/notifications/mail/templates/schema";
import type { Imported } from "./imported";
import { Fields, isBlank, toBoolean, toList } from "./loose-values";

type Mail = NonNullable<ServiceChanges["mail"]>;

/** Reads one object of the export. A value that has no counterpart here is left out, and named. */
class SettingsReader {
  readonly fields: Fields;

  constructor(
    source: unknown,
    readonly ignored: string[],
  ) {
    this.fields = new Fields(source);
  }

  read<Value>(
    key: string,
    schema: z.ZodType<Value>,
    convert: (text: string) => unknown = String,
  ): Value | undefined {
    const value = this.fields.take(key);
    if (isBlank(value)) return undefined;
    const { data, error } = schema.safeParse(convert(String(value).trim()));
    if (error) this.ignored.push(`${key}: ${JSON.stringify(value).slice(0, 80)} is not possible here.`);
    return data;
  }

  flag(key: string): boolean | undefined {
    return this.read(key, fidoSchema.shape.requireAccount, toBoolean);
  }

  text(key: string): string | undefined {
    const value = this.fields.take(key);
    return isBlank(value) ? undefined : String(value);
  }

  finish(): void {
    this.ignored.push(...this.fields.rest.map((key) => `The field "${key}".`));
  }
}

const lowerCase = (text: string): string => text.toLowerCase();

function readMail(reader: SettingsReader): Mail {
  const template = (switchKey: string, suffix: string): NonNullable<Mail["approved"]> => ({
    enabled: reader.flag(switchKey),
    subject: reader.text(`subject${suffix}`)?.trim(),
    body: reader.text(`body${suffix}`),
    cc: reader.read(`cc${suffix}`, addressListSchema),
    bcc: reader.read(`bcc${suffix}`, addressListSchema),
  });
  const { connection, contentType, charset, encoding, priority } = mailOptionsSchema.shape;
  const mail = {
    connection: reader.read("nameOfJobResource", connection),
    contentType: reader.read("contentType", contentType, (text) => text.replace(/^(?=html|plain)/i, "text/")),
    charset: reader.read("charset", charset),
    encoding: reader.read("encoding", encoding, (text) => text.replace(/^7[- ]/, "7")),
    priority: reader.read("priority", priority),
    confirmation: template("sendMailToConfirm", "Registration"),
    approved: template("sendMailToNotifySuccessfulRegistration", "Access"),
    adminNotice: {
      ...template("sendMailToNotifyConfirmationReceived", "Confirmed"),
      to: reader.read("receiptConfirmed", addressListSchema),
    },
  };
  reader.finish();
  return mail;
}

function readFido(reader: SettingsReader): NonNullable<ServiceChanges["fido"]> {
  const { shape } = fidoSchema;
  const given = reader.text("iamFidoProtocolType")?.trim();
  const { data: protocol } = shape.protocol.safeParse(given?.toLowerCase().replace(/s$/, ""));
  if (given && !protocol) {
    throw new KeysteadError(
      "format_unsupported",
      `Keystead has FIDO2 and PASSKEY, but not ${given.slice(0, 40)}.`,
    );
  }
  const fido = {
    protocol,
    timeout: reader.read("iamFidoTimeout", shape.timeout, Number),
    requireAccount: reader.flag("iamFidoRequireAccount"),
    userVerification: reader.read("iamFidoUserVerification", shape.userVerification, lowerCase),
    transports: reader.read("iamFidoTransports", shape.transports, (text) => toList(lowerCase(text))),
  };
  const attachment = reader.text("iamFidoAttachment")?.trim().toUpperCase();
  const residentKey = reader.text("iamFidoResidentKey")?.trim().toUpperCase() ?? "REQUIRED";
  const { ignored } = reader;
  if (residentKey !== "REQUIRED") ignored.push("iamFidoResidentKey: a resident key is always required here.");
  if (fido.transports && !fido.requireAccount) {
    ignored.push("iamFidoTransports: transports count only together with Require Account.");
  }
  if (!fido.requireAccount && (fido.transports || fido.requireAccount === false)) fido.transports = [];
  if (protocol === "passkey")
    return { ...fido, acceptRoaming: attachment ? attachment === "ROAMING" : undefined };

  if (attachment === "PLATFORM") ignored.push("iamFidoAttachment: FIDO2 always takes roaming keys here.");
  if ((fido.userVerification ?? "required") !== "required") {
    ignored.push("iamFidoUserVerification: FIDO2 always requires it here.");
  }
  return { ...fido, userVerification: "required" };
}

export function readJs7Fido(source: unknown): Imported {
  const ignored: string[] = [];
  const reader = new SettingsReader(source, ignored);
  const fido = readFido(reader);
  const mail = readMail(new SettingsReader(reader.fields.take("iamFidoEmailSettings"), ignored));
  reader.finish();
  return { kind: "fido-settings", settings: { type: "fido", fido, mail }, ignored };
}
