const anyOrigin = "https://portal.invalid";

/** Where to go after signing in: the path that was asked for if it is the portal's own, else home. */
export function returnPath(asked: string | null): string {
  if (!asked?.startsWith("/")) return "/";
  try {
    const url = new URL(asked, anyOrigin);
    // "/.//host" is our own address, yet its path would be read as another host's.
    const own = url.origin === anyOrigin && !url.pathname.startsWith("//");
    return own && url.pathname !== "/login" ? url.pathname + url.search + url.hash : "/";
  } catch {
    return "/";
  }
}

export function loginPath({ pathname, search }: { pathname: string; search: string }): string {
  const next = pathname + search;
  return next === "/" ? "/login" : `/login?${new URLSearchParams({ next })}`;
}
