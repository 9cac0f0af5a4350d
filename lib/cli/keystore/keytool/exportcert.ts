import { findEntry, leafOf } from "@/lib/formats/keystore/entry";
import { certificatesToPem } from "@/lib/formats/x509/certificate";
import { writeOutput } from "../../terminal/files";
import { openStore } from "../store-file";
import type { KeytoolFlags } from "./flags";
import { storePassword } from "./store-flags";

export async function run(flags: KeytoolFlags): Promise<void> {
  const { entries } = await openStore(flags.keystore, storePassword(flags));
  const certificate = leafOf(findEntry(entries, flags.alias));
  await writeOutput(flags.file, flags.rfc ? certificatesToPem([certificate]) : certificate.der);
}
