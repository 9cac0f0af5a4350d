/** Whether an address leads every host to itself. All names below localhost do (RFC 6761, section 6.3). */
export function isLoopback(url: string): boolean {
  return /^((.+\.)?localhost\.?|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(new URL(url).hostname);
}
