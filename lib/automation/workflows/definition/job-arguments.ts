const credentials = [
  "credential_store_file",
  "credential_store_key",
  "credential_store_key_file",
  "credential_store_password",
  "credential_store_entry_path",
  "encipherment_private_key_path",
  "encipherment_certificate",
] as const;

/** A mail's text and recipients. Only these arguments can be set by an earlier job's return value of the same name. */
export const messageArguments = [
  "to",
  "cc",
  "bcc",
  "reply_to",
  "subject",
  "body",
  "content_type",
  "charset",
  "encoding",
  "priority",
] as const;

export const jobArguments = {
  ssh: [
    "host",
    "port",
    "user",
    "auth_method",
    "auth_file",
    "password",
    "passphrase",
    "strict_hostkey_checking",
    "hostkey_location",
    "connect_timeout",
    "proxy_type",
    "proxy_host",
    "proxy_port",
    "proxy_user",
    "proxy_password",
    "command",
    "command_delimiter",
    "command_script",
    "command_script_file",
    "command_script_param",
    "create_env_vars",
    "filter_regex",
    "ignore_error",
    "ignore_stderr",
    "exit_codes_to_ignore",
    "raise_exception_on_error",
    "simulate_shell",
    ...credentials,
  ],
  mail: [
    "mail.smtp.host",
    "mail.smtp.port",
    "mail.smtp.user",
    "mail.smtp.password",
    "mail.smtp.ssl.enable",
    "mail.smtp.starttls.enable",
    "security_protocol",
    "from",
    "from_name",
    "attachment",
    ...messageArguments,
    ...credentials,
  ],
} as const;

export type ArgumentName = (typeof jobArguments)[keyof typeof jobArguments][number];

export function isArgumentOf(kind: keyof typeof jobArguments, name: string): boolean {
  return (jobArguments[kind] as readonly string[]).includes(name);
}

export const jobClasses = {
  ssh: "com.sos.jitl.jobs.ssh.SSHJob",
  mail: "com.sos.jitl.jobs.mail.MailJob",
} as const;
