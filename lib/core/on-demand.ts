import { createRequire } from "node:module";

/** What many portals and most commands never use. Together they cost 20 MB, and a third of a second at each start. */
interface Packages {
  "html-to-text": typeof import("html-to-text");
  htmlparser2: typeof import("htmlparser2");
  "iconv-lite": typeof import("iconv-lite");
  ldapts: typeof import("ldapts");
  "markdown-it": typeof import("markdown-it").default;
  "nodemailer/lib/mime-node": typeof import("nodemailer/lib/mime-node");
  "nodemailer/lib/smtp-connection": typeof import("nodemailer/lib/smtp-connection");
  piscina: typeof import("piscina");
  ssh2: typeof import("ssh2");
  yaml: typeof import("yaml");
}

/** Loads a package at its first use. Unlike `import()`, it leaves its caller synchronous. */
export const onDemand: <Name extends keyof Packages>(name: Name) => Packages[Name] = createRequire(
  import.meta.url,
);
