import { type Command, InvalidArgumentError } from "commander";
import { type Algorithm, findAlgorithm } from "@/lib/formats/integrity/algorithms";
import { positive } from "../options";

function algorithm(text: string): Algorithm {
  const found = findAlgorithm(text);
  if (!found) throw new InvalidArgumentError("Use SHA-256 or MD5.");
  return found;
}

function threadCount(text: string): number {
  if (positive(text) > 64) throw new InvalidArgumentError("Use at most 64.");
  return Number(text);
}

function patterns(pattern: string, earlier: string[] = []): string[] {
  if (!/^[^\p{Cc}]{1,1000}$/u.test(pattern))
    throw new InvalidArgumentError("Use one line of a .gitignore file.");
  return [...earlier, pattern];
}

function scanCommand(integrity: Command, name: string, defaultHash: string): Command {
  return integrity
    .command(name)
    .helpOption("--help")
    .requiredOption("-r, --registry <file>", "the signed registry")
    .requiredOption("-p, --path <folder>", "the folder")
    .requiredOption("-l, --log <file>", "the log to append to")
    .option("-h, --hash <algorithm>", `SHA-256 or MD5; by default ${defaultHash}`, algorithm)
    .option("-x, --exclude <pattern>", "leave out what matches, as in .gitignore; can be repeated", patterns)
    .option(
      "--threads <count>",
      "how many files to read at once; by default one a core, up to 8",
      threadCount,
    )
    .option("--json", "print JSON");
}

export function addIntegrityCommands(program: Command): void {
  const integrity = program
    .command("integrity")
    .description("record a folder in a signed registry, and find what has changed since");

  integrity
    .command("createCert")
    .description("make an encrypted RSA key for signing registries, and its certificate")
    .requiredOption("-k, --key <file>", "the key to write")
    .requiredOption("-c, --cert <file>", "the certificate to write")
    .option("--password <password>", "the key's password")
    .option("--subject <name>", "the certificate's subject", "CN=Keystead file integrity")
    .option("--days <days>", "how long it is valid", positive, 3650)
    .option("--force", "replace files that exist")
    .action(async (flags) => (await import("./create-certificate")).createCertificate(flags));

  scanCommand(integrity, "createReg", "SHA-256")
    .description("hash every file under a folder into a signed registry")
    .requiredOption("-k, --key <file>", "the private key that signs")
    .option("--password <password>", "its password")
    .action(async (flags) => (await import("./create-registry")).createRegistry(flags));

  scanCommand(integrity, "check", "the registry's")
    .description("verify a registry's signature, then compare the folder with it")
    .requiredOption("-c, --cert <file>", "the signer's certificate or public key")
    .option("--report <url>", "the portal to tell the result")
    .option("--baseline <name>", "the registry's name in that portal")
    .option("--token <token>", "an API token for it; by default KEYSTEAD_TOKEN")
    .action(async (flags) => (await import("./check")).check(flags));
}
