import path from "node:path/posix";
import type { Machine } from "@/lib/automation/ssh";
import { quote, runCommand } from "@/lib/automation/ssh";
import type { Settings } from "./schema";

// Beside each FILE, FILE.previous is the last one that was known to work. FILE.unconfirmed exists from an upload until
// the service is seen to take it, and meanwhile no further upload replaces FILE.previous. It holds the SHA-256 of the
// certificate that it waits for, so that the next upload can make up for an order that stopped before confirming.

export interface RemoteFile {
  path: string;
  content: Buffer;
  mode: string;
  holdsKey: boolean;
}

/** SHA-256 of the certificate in the files, and of the one that the service shows now. Either may be empty. */
type Fingerprints = Record<"uploaded" | "served", string>;

type Options = Pick<Settings, "owner" | "sudo">;

/** printf is built into the shell, so the bytes appear in no process's arguments. */
function printBytes(content: Buffer): string[] {
  const escaped = [...content].map((byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  return (escaped.match(/.{1,16384}/g) ?? []).map((piece) => `printf '${piece}'`);
}

// mktemp and mv replace a name without following a link that someone has planted there.
const functions = `set -e; umask 077
copy() { t=$(mktemp "$2.XXXXXXXX"); cp -p "$1" "$t"; mv -f "$t" "$2"; }
flush() { sync "$@" 2>/dev/null || sync; }`;

/** Writes all files under other names first, so that a full disk or an unknown owner changes none. */
export async function placeFiles(
  machine: Machine,
  files: RemoteFile[],
  { owner, sudo }: Options,
  { uploaded, served }: Fingerprints,
): Promise<void> {
  // If this certificate is served already, seeing it again would not prove that the new files work.
  const awaited = uploaded === served ? "" : uploaded;
  const isServed = served ? `grep -qxF ${quote(served)} "$f.unconfirmed"` : "false";
  const temporary = files.map((_, index) => `"$new${index}"`);
  const write = files.flatMap(({ path: file, content, mode }, index) => [
    `f=${quote(file)}`,
    'if [ -d "$f" ]; then echo "$f is a folder" >&2; exit 1; fi',
    `(umask 022; mkdir -p ${quote(path.dirname(file))})`,
    `new${index}=$(mktemp "$f.XXXXXXXX")`,
    `{\n${[":", ...printBytes(content)].join("\n")}\n} >"$new${index}"`,
    `chmod ${mode} "$new${index}"`,
    ...(owner ? [`chown ${quote(owner)} "$new${index}"`] : []),
  ]);
  const swap = files.flatMap(({ path: file }, index) => [
    `f=${quote(file)}`,
    `if [ ! -e "$f.unconfirmed" ] || ${isServed}; then`,
    '  if [ -e "$f" ]; then copy "$f" "$f.previous"; flush "$f.previous"; else rm -f "$f.previous"; fi',
    "fi",
    `t=$(mktemp "$f.XXXXXXXX"); echo ${quote(awaited)} >"$t"; mv -f "$t" "$f.unconfirmed"`,
    `mv -f "$new${index}" "$f"`,
    `flush ${quote(path.dirname(file))}`,
  ]);
  const script = [
    functions,
    `trap 'rm -f ${temporary.join(" ")} "$t"' EXIT`,
    ...write,
    `flush ${temporary.join(" ")}`,
    ...swap,
  ];
  await runCommand(machine, "place the files", script.join("\n"), { sudo });
}

/** The first MiB of a file. One that is missing counts as empty. */
export async function readRemoteFile(machine: Machine, file: string, { sudo }: Options): Promise<Buffer> {
  const script = `f=${quote(file)}
[ -f "$f" ] || exit 0
[ -r "$f" ] || { echo "$f cannot be read" >&2; exit 1; }
dd if="$f" bs=1024 count=1024 2>/dev/null | od -An -v -tx1`;
  const printed = await runCommand(machine, "see what the present file holds", script, { sudo });
  return Buffer.from(printed.replace(/\s/g, ""), "hex");
}

/** A file that had no predecessor is removed. Resolves to how many files went each way. */
export async function restoreFiles(
  machine: Machine,
  paths: string[],
  { sudo }: Options,
): Promise<Record<"restored" | "removed", number>> {
  const script = `${functions}
for f in ${paths.map(quote).join(" ")}; do
  [ -e "$f.unconfirmed" ] || continue
  if [ -e "$f.previous" ]; then copy "$f.previous" "$f"; flush "$f"; echo restored; else rm -f "$f"; echo removed; fi
  rm -f "$f.unconfirmed"
done`;
  const lines = (await runCommand(machine, "put the previous files back", script, { sudo })).split("\n");
  const count = (word: string): number => lines.filter((line) => line === word).length;
  return { restored: count("restored"), removed: count("removed") };
}

export async function confirmFiles(machine: Machine, paths: string[], { sudo }: Options): Promise<void> {
  await runCommand(
    machine,
    "confirm the files",
    `rm -f ${paths.map((file) => quote(`${file}.unconfirmed`)).join(" ")}`,
    { sudo },
  );
}
