"use client";

import { Command } from "cmdk";
import { LoaderCircle, Search } from "lucide-react";
import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Modal, ModalTitle } from "@/components/ui/modal";
import { ErrorNotice } from "@/components/ui/notice";
import { type Entry, useEntries } from "./use-entries";

const MAX_QUERY_LENGTH = 200;

function Item({ entry, onSelect }: { entry: Entry; onSelect: () => void }): ReactNode {
  const { id, label, detail, kind, icon: Icon } = entry;
  return (
    <Command.Item
      value={id}
      onSelect={onSelect}
      className="flex h-8.5 cursor-pointer items-center gap-2.5 rounded-md px-2.5 data-[selected=true]:bg-hover"
    >
      <Icon className="text-muted" />
      <span className="truncate">
        {label} {detail && <span className="ml-1 text-muted text-xs">{detail}</span>}
      </span>
      {kind && <span className="ml-auto shrink-0 text-muted text-xs"> {kind}</span>}
    </Command.Item>
  );
}

export function CommandPalette({ onClose }: { onClose: () => void }): ReactNode {
  const [text, setText] = useState("");
  const { groups, isPending, error } = useEntries(text.trim());
  const entries = groups.flatMap(([, group]) => group);
  const [best] = entries;

  // The best match is selected until the person picks another, also when records arrive above it.
  const [picked, setPicked] = useState<string>();
  const selected = entries.find(({ id }) => id === picked) ?? best;

  function choose(entry: Entry): void {
    onClose();
    entry.run();
  }

  // Someone who types a name and presses Enter at once means the record that is still on its way.
  const [isEntered, setEntered] = useState(false);
  const mustWait = isPending && selected === best && best?.rank !== 0;
  const enter = useEffectEvent(() => (selected && !error ? choose(selected) : setEntered(false)));
  useEffect(() => {
    if (isEntered && !mustWait) enter();
  }, [isEntered, mustWait]);

  return (
    <Modal
      onClose={onClose}
      className="inset-x-3 top-[14dvh] mx-auto max-w-xl overflow-hidden rounded-xl border border-line-strong motion-safe:animate-rise"
    >
      <ModalTitle className="sr-only">Command palette</ModalTitle>
      <Command
        label="Search records, pages and actions"
        shouldFilter={false}
        vimBindings={false}
        loop
        value={selected?.id ?? ""}
        onValueChange={(id) => setPicked(id === best?.id ? undefined : id)}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || event.nativeEvent.isComposing || !mustWait) return;
          event.preventDefault();
          setEntered(true);
        }}
      >
        <div className="flex items-center gap-3 border-b px-4">
          {isPending ? (
            <LoaderCircle className="text-muted motion-safe:animate-spin" />
          ) : (
            <Search className="text-muted" />
          )}
          <Command.Input
            value={text}
            maxLength={MAX_QUERY_LENGTH}
            onValueChange={(typed) => {
              setText(typed);
              setPicked(undefined);
              setEntered(false);
            }}
            placeholder="Type a name, a page or an action"
            className="h-12 flex-1 text-base outline-none placeholder:text-muted"
          />
        </div>
        <div className="px-3 pt-3 empty:hidden">
          <ErrorNotice error={error} />
        </div>
        <Command.List aria-busy={isPending} className="max-h-[min(34rem,66dvh)] overflow-y-auto p-1.5">
          <Command.Empty className="p-6 text-center text-muted">
            {isPending ? "Searching…" : "Nothing matches."}
          </Command.Empty>
          {groups.map(([heading, group]) => (
            <Command.Group
              key={heading}
              heading={<span className="block px-2.5 py-1.5 text-muted text-xs">{heading}</span>}
            >
              {group.map((entry) => (
                <Item key={entry.id} entry={entry} onSelect={() => choose(entry)} />
              ))}
            </Command.Group>
          ))}
        </Command.List>
      </Command>
    </Modal>
  );
}
