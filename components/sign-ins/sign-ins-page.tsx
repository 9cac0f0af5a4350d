"use client";

import type { ReactNode } from "react";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { useUrlChoice } from "@/components/ui/url-state";
import { HistoryList } from "./history-list";
import { SessionList } from "./session-list";
import { TokenList } from "./token-list";

const tabs = [
  { value: "sessions", label: "Sessions" },
  { value: "history", label: "History" },
  { value: "tokens", label: "API tokens" },
] as const;

const lists = { sessions: SessionList, history: HistoryList, tokens: TokenList };

export function SignInsPage(): ReactNode {
  const [tab, setTab] = useUrlChoice("tab", ["sessions", "history", "tokens"]);
  const List = lists[tab];
  return (
    <Page title="Sign-ins" description="Who is in now, who tried, and the tokens that scripts use.">
      <Tabs label="Sign-ins" tabs={tabs} value={tab} onChange={setTab}>
        <List />
      </Tabs>
    </Page>
  );
}
