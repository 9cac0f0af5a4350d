// Next's router asks the server before it shows a page. Between the pages behind the login, only the address changes:
// Next notices that, and the shell draws the page for it.

type IsOwnPage = (path: string) => boolean;

let isOwnPage: IsOwnPage | undefined;

/** The shell says which paths it draws. Returns the way to withdraw that. */
export function drawPagesInPlace(test: IsOwnPage): () => void {
  isOwnPage = test;
  return () => {
    isOwnPage = undefined;
  };
}

export function isDrawnInPlace(href: string): boolean {
  const url = new URL(href, window.location.href);
  return url.origin === window.location.origin && isOwnPage?.(url.pathname) === true;
}

/** Goes to a page. It does not ask about unsaved input; `askBeforeGoingTo` does. */
export function navigate(href: string, history: "push" | "replace" = "push"): void {
  const { location } = window;
  const url = new URL(href, location.href);
  if (!isDrawnInPlace(href)) {
    location[history === "push" ? "assign" : "replace"](url);
    return;
  }
  const isOtherPage = url.pathname !== location.pathname;
  window.history[url.href === location.href ? "replaceState" : (`${history}State` as const)](null, "", url);
  if (isOtherPage) window.scrollTo(0, 0);
}
