"use client";

import { useRouter } from "next/navigation";
import { type ComponentType, type ReactNode, useEffect, useState, useSyncExternalStore } from "react";
import { isDrawnInPlace, navigate } from "../navigate";
import { guardHistory } from "./guard-history";
import { questionWords } from "./question-words";
import {
  affectedByMove,
  answer,
  askBeforeLeaving,
  hasUnsaved,
  openQuestion,
  subscribe,
  type UnsavedKind,
} from "./registry";
import { useHasUnsaved } from "./use-unsaved";

if (typeof window !== "undefined") guardHistory();

/** Where a click takes this tab, if that is a page of the portal. The browser itself asks before any other. */
function destinationOf(event: MouseEvent): URL | undefined {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  if (!link || link.hasAttribute("download") || link.target) return undefined;
  if (event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return undefined;
  return link.origin === window.location.origin ? new URL(link.href) : undefined;
}

/** For when the dialog's script cannot be fetched. */
function BrowserQuestion({ kind }: { kind: UnsavedKind }): ReactNode {
  const { title, description } = questionWords[kind];
  useEffect(() => answer(window.confirm(`${title} ${description}`)), [title, description]);
  return null;
}

/** Watches links, Back, Forward, reloading and closing, and shows the question for every way out. */
export function UnsavedGuard(): ReactNode {
  const router = useRouter();
  const isActive = useHasUnsaved();
  const question = useSyncExternalStore(subscribe, openQuestion, openQuestion);
  const [Question, setQuestion] = useState<ComponentType<{ kind: UnsavedKind }>>();

  useEffect(() => {
    if (!isActive) return;
    // Not through `onDemand`, which answers a failure with the error page, and so would lose the input.
    import("./question-dialog").then(
      ({ QuestionDialog }) => setQuestion(() => QuestionDialog),
      () => setQuestion(() => BrowserQuestion),
    );

    function onClick(event: MouseEvent): void {
      const to = destinationOf(event);
      const affected = to && affectedByMove(new URL(window.location.href), to);
      if (!to || !hasUnsaved(affected)) return;
      event.preventDefault();
      askBeforeLeaving(() => (isDrawnInPlace(to.href) ? navigate(to.href) : router.push(to.href)), affected);
    }
    function onUnload(event: BeforeUnloadEvent): void {
      if (hasUnsaved()) event.preventDefault();
    }
    const listening = new AbortController();
    document.addEventListener("click", onClick, { capture: true, signal: listening.signal });
    window.addEventListener("beforeunload", onUnload, { signal: listening.signal });
    return () => listening.abort();
  }, [isActive, router]);

  return question && Question && <Question key={question.kind} kind={question.kind} />;
}
