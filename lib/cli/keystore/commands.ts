import type { Command } from "commander";
import { storeFormats } from "@/lib/formats/keystore/formats";
import { choiceOption, repeated } from "../options";
import { KeytoolCommand } from "./keytool/keytool-command";
import { acceptIgnoredFlags, addKeytoolVerbs } from "./keytool/verbs";

function addList(keystore: Command): void {
  const list = keystore
    .command("list [file]")
    .description("list a store's entries")
    .option("--password <password>", "the store's password")
    .option("--alias <alias>", "only this entry")
    .option("-v, --verbose", "show every field, and warnings")
    .option("--rfc", "show the certificates in PEM")
    .option("--json", "print JSON")
    .option("--keystore <file>", "keytool's way to name the file")
    .option("--storepass <password>", "keytool's name for --password")
    .action(async (file, flags) => (await import("./list")).list(file, flags));
  acceptIgnoredFlags(list);
}

function addConvert(keystore: Command): void {
  keystore
    .command("convert <in> <out>")
    .description("write a store in another format, or under another password")
    .addOption(choiceOption("--format <format>", "the new format", storeFormats).makeOptionMandatory())
    .option("--password <password>", "the password of <in>")
    .option("--key-password <password>", "a key's own password in <in>; can be repeated", repeated)
    .option("--out-password <password>", "the password of <out>; by default that of <in>")
    .option("--out-key-password <password>", "the keys' password in <out>; by default the store's")
    .option("--alias <alias>", "only this entry; can be repeated", repeated)
    .action(async (input, output, flags) => (await import("./convert")).convert(input, output, flags));
}

function addCreate(keystore: Command): void {
  const formats = storeFormats.filter((format) => format !== "pem");
  keystore
    .command("create")
    .description("make a keystore, a truststore or both from key and certificate files")
    .option("--keystore <file>", "the keystore to write")
    .option("--key <file>", "the private key")
    .option("--key-password <password>", "the key file's password, if it is not --password")
    .option("--cert <file>", "its certificate, with any intermediates")
    .option("--alias <alias>", "the entry's name; by default the certificate's")
    .option("--truststore <file>", "the truststore to write")
    .option(
      "--ca-root <files>",
      "CA certificates to trust and to complete the chain, with commas between",
      repeated,
    )
    .option("--password <password>", "the password of both stores")
    .addOption(choiceOption("--format <format>", "the format of new stores", formats).default("pkcs12"))
    .action(async (flags) => (await import("./create")).create(flags));
}

export function addKeystoreCommands(program: Command): void {
  const keystore = new KeytoolCommand("keystore")
    .copyInheritedSettings(program)
    .description("work with keystore files; also takes keytool's verbs and flags");
  for (const add of [addList, addConvert, addCreate, addKeytoolVerbs]) add(keystore);
  program.addCommand(keystore);
  program
    .command("inspect <file>")
    .description("show what is in a certificate, key, request, CRL or keystore file")
    .option("--password <password>", "the file's password")
    .option("--key-password <password>", "a key's own password")
    .option("--json", "print JSON")
    .action(async (file, flags) => (await import("./inspect")).inspect(file, flags));
}
