// Back and Forward cannot be cancelled in every browser. So each history entry carries its position, and a move
// that would lose something is hidden from the router, undone, and made again if the person agrees.
import { affectedByMove, askBeforeLeaving, hasUnsaved } from "./registry";

interface Entry {
  state: { position: number };
  url: URL;
}

/** Call it once, before the router starts: that way it sees every entry, and hears of a move first. */
export function guardHistory(): void {
  const { history, location } = window;
  const push = history.pushState.bind(history);
  const replace = history.replaceState.bind(history);
  const current = (): Entry => ({ state: { position: 0, ...history.state }, url: new URL(location.href) });

  /** The entry whose page is on the screen. */
  let shown = current();
  /** Where the person wanted to go, while that move is being undone. */
  let wanted: Entry | undefined;
  let agreedPosition: number | undefined;

  history.pushState = (state, unused, url): void => {
    push({ ...state, position: shown.state.position + 1 }, unused, url);
    shown = current();
  };
  history.replaceState = (state, unused, url): void => {
    replace({ ...state, position: current().state.position }, unused, url);
    if (!wanted) shown = current();
  };

  function ask(target: Entry): void {
    function go(): void {
      agreedPosition = target.state.position;
      const distance = agreedPosition - shown.state.position;
      if (distance !== 0) history.go(distance);
    }
    askBeforeLeaving(go, affectedByMove(shown.url, target.url));
  }

  function onMove(event: PopStateEvent): void {
    // A link to a fragment makes an entry without `pushState`.
    if (!event.state) replace({ ...shown.state, position: shown.state.position + 1 }, "");
    const reached = current();
    const distance = reached.state.position - shown.state.position;
    const isAgreed = reached.state.position === agreedPosition;
    agreedPosition = undefined;

    if (wanted && distance === 0) {
      event.stopImmediatePropagation();
      const target = wanted;
      wanted = undefined;
      ask(target);
    } else if (
      wanted ||
      (distance !== 0 && !isAgreed && hasUnsaved(affectedByMove(shown.url, reached.url)))
    ) {
      event.stopImmediatePropagation();
      wanted ??= reached;
      history.go(-distance);
    } else shown = reached;
  }
  window.addEventListener("popstate", onMove, { capture: true });
}
