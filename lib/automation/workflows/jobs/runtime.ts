import type { Machine, Stream, Target } from "@/lib/automation/ssh";
import type { ComposedMail, Sender, SmtpResult } from "@/lib/notifications";
import type { Job, JobResource } from "../definition/model";
import type { Masker } from "../engine/masking";
import type { Outcome } from "../engine/run-order";
import type { Variables } from "../expressions/values";
import type { JobScope } from "./job-scope";

/** A credential is used and never leaves the portal. Content is run on a host or mailed. */
export type FilePurpose = "credential" | "content";

export interface MailRoute {
  sender: Sender;
  send(mail: ComposedMail): Promise<SmtpResult>;
}

/** All that differs between the command line and the portal. */
export interface Runtime {
  orderId: string;
  workflowName: string;
  resources: Map<string, JobResource>;
  /** Whether `enc:` and `cs://` are resolved in values that an order or a job supplied. */
  resolvesVariables: boolean;
  /** What `auth_file` and `hostkey_location` are unless a job says so. */
  defaultFiles: { loginKey?: string; knownHosts?: string };
  readFile(path: string, purpose: FilePurpose): Promise<Buffer>;
  /** Where a shell job runs. */
  openAgent(name: string, call: JobCall): Promise<Machine>;
  /** What is known about an SSHJob's host, beside the job's arguments. */
  knownTarget(host: string, port: number | undefined, user: string | undefined): Promise<Partial<Target>>;
  /** For a MailJob that names no server. */
  defaultMail?(): Promise<MailRoute>;
  runBuiltIn?(call: JobCall): Promise<Outcome>;
}

/** One run of one job. */
export interface JobCall {
  name: string;
  job: Job;
  scope: JobScope;
  runtime: Runtime;
  masker: Masker;
  /** The `JS7_*` variables. Asking for the time zone loads the locale data, so it waits until they are needed. */
  globals(): Record<string, string>;
  /** What the order and its earlier steps hold. */
  variables: Variables;
  /** A timeout or a forced cancel. */
  kill: AbortSignal;
  print(stream: Stream, text: string): void;
  /** A line of Keystead's own in the log. */
  note(line: string): void;
}
