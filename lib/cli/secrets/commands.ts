import { type Command, Option } from "commander";

export function addSecretCommands(program: Command): void {
  program
    .command("encrypt")
    .description("encrypt a secret or a file for a key's holder, as js7_encrypt does")
    .requiredOption("--cert <file>", "the recipient's certificate or public key")
    .addOption(
      new Option("--in <text>", "the secret; without it, or with -, standard input or a prompt").conflicts([
        "infile",
        "outfile",
      ]),
    )
    .option("--infile <file>", "the file to encrypt; - for standard input")
    .option("--outfile <file>", "the encrypted file to write")
    .action(async (flags) => (await import("./encrypt")).encrypt(flags));

  program
    .command("decrypt")
    .description("decrypt a value or a file, as js7_decrypt does")
    .requiredOption("--key <file>", "the private key, or a keystore with one key")
    .option("--key-password <password>", "its password")
    .option("--in <text>", "the encrypted value; without it, or with -, standard input")
    .option("--encrypted-key <base64>", "the value's first part, if it is not in --in")
    .option("--iv <base64>", "the value's second part, if it is not in --in")
    .option("--infile <file>", "the encrypted file; with --outfile, by default the value's third part")
    .option("--outfile <file>", "the decrypted file to write; by default standard output")
    .action(async (flags) => (await import("./decrypt")).decrypt(flags));
}
