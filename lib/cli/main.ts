#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { KeysteadError } from "@/lib/core/errors";
import { version } from "@/package.json";
import { exitCodes } from "./exit-codes";
import { addKeystoreCommands } from "./keystore/commands";
import { note } from "./terminal/print";

// Each command loads its feature only when it runs, so that file commands start quickly.
const program = new Command("keystead")
  .description("A self-hosted portal for your machines' keys, behind a passkey login")
  .version(version)
  .showHelpAfterError("Add --help to see the arguments.")
  .exitOverride();

addKeystoreCommands(program);

function report(error: unknown): number {
  if (error instanceof CommanderError)
    return error.exitCode === 0 ? exitCodes.done : exitCodes.wrongArguments;
  if (!(error instanceof KeysteadError)) {
    console.error(error);
    return exitCodes.failed;
  }
  for (const line of `keystead: ${error.message}`.split("\n")) note(line);
  return error.code === "invalid_input" ? exitCodes.wrongArguments : exitCodes.failed;
}

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = report(error);
}
