function quoted(word: string): string {
  return /^[\w.@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

/** For a POSIX shell. A name may hold spaces and quotes, and may start with a hyphen. */
export function inviteCommand(account: string, service: string): string {
  return `keystead invite --service=${quoted(service)} ${account.startsWith("-") ? "-- " : ""}${quoted(account)}`;
}
