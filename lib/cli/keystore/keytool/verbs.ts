import type { Command } from "commander";
import { ignoredOptions, type KeytoolFlags, keytoolOptions } from "./flags";

interface Verb {
  names: [string, ...older: string[]];
  summary: string;
  flags: (keyof KeytoolFlags)[];
  load(): Promise<{ run(flags: KeytoolFlags): Promise<void> }>;
}

const store = ["keystore", "storepass"] as const;
const signing = [...store, "alias", "keypass", "dname", "ext", "sigalg"] as const;

const verbs: Verb[] = [
  {
    names: ["genkeypair", "genkey"],
    summary: "generate a key pair with a self-signed certificate",
    flags: [...signing, "storetype", "keyalg", "keysize", "groupname", "validity", "startdate"],
    load: () => import("./genkeypair"),
  },
  {
    names: ["certreq"],
    summary: "make a certificate signing request",
    flags: [...signing, "file"],
    load: () => import("./certreq"),
  },
  {
    names: ["gencert"],
    summary: "sign a request with an entry's key",
    flags: [...signing, "infile", "outfile", "rfc", "validity", "startdate"],
    load: () => import("./gencert"),
  },
  {
    names: ["importcert", "import"],
    summary: "import a CA's reply, or a certificate to trust",
    flags: [...store, "storetype", "alias", "keypass", "file", "noprompt"],
    load: () => import("./importcert"),
  },
  {
    names: ["exportcert", "export"],
    summary: "write an entry's certificate",
    flags: [...store, "alias", "file", "rfc"],
    load: () => import("./exportcert"),
  },
  {
    names: ["importkeystore"],
    summary: "copy entries from one store into another",
    flags: [
      "srckeystore",
      "srcstorepass",
      "srcalias",
      "srckeypass",
      "destkeystore",
      "deststorepass",
      "deststoretype",
      "destalias",
      "destkeypass",
      "noprompt",
    ],
    load: () => import("./importkeystore"),
  },
  {
    names: ["delete"],
    summary: "delete an entry",
    flags: [...store, "alias"],
    load: () => import("./delete"),
  },
  {
    names: ["changealias"],
    summary: "rename an entry",
    flags: [...store, "alias", "destalias"],
    load: () => import("./changealias"),
  },
  {
    names: ["storepasswd"],
    summary: "change a store's password",
    flags: [...store, "new"],
    load: () => import("./storepasswd"),
  },
  {
    names: ["keypasswd"],
    summary: "change a key's password",
    flags: [...store, "alias", "keypass", "new"],
    load: () => import("./keypasswd"),
  },
];

export function acceptIgnoredFlags(command: Command): void {
  for (const option of ignoredOptions())
    if (!command.options.some(({ long }) => long === option.long)) command.addOption(option);
}

export function addKeytoolVerbs(keystore: Command): void {
  for (const {
    names: [name, ...older],
    summary,
    flags,
    load,
  } of verbs) {
    const command = keystore.command(name).aliases(older).description(summary);
    for (const flag of flags) {
      const option = keytoolOptions[flag]();
      // Nothing is deleted on the strength of a default.
      command.addOption(
        name === "delete" && flag === "alias" ? option.default(undefined).makeOptionMandatory() : option,
      );
    }
    acceptIgnoredFlags(command);
    command.action(async (values: KeytoolFlags) => (await load()).run(values));
  }
}
