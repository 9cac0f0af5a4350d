"use client";

import { LogOut } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useIsAdministrator } from "@/components/identity/session/me";
import { Button } from "@/components/ui/button";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Tabs } from "@/components/ui/tabs";
import { useUrlChoice } from "@/components/ui/url-state";
import { HistoryList } from "./history-list";
import { SessionList } from "./session-list";
import { TokenList } from "./token-list";

const EndAllDialog = onDemand(() => import("./end-all-dialog"), "EndAllDialog");

const tabs = [
  { value: "sessions", label: "Sessions" },
  { value: "history", label: "History" },
  { value: "tokens", label: "API tokens" },
] as const;

const lists = { sessions: SessionList, history: HistoryList, tokens: TokenList };

export function SignInsPage(): ReactNode {
  const [tab, setTab] = useUrlChoice("tab", ["sessions", "history", "tokens"]);
  const [isEnding, setEnding] = useState(false);
  const mayEndAll = useIsAdministrator() && tab === "sessions";
  const List = lists[tab];
  return (
    <Page
      title="Sign-ins"
      description="Active sessions, past sign-in attempts and API tokens."
      actions={
        mayEndAll && (
          <Button icon={LogOut} onClick={() => setEnding(true)}>
            Sign everyone out
          </Button>
        )
      }
    >
      <Tabs label="Sign-ins" tabs={tabs} value={tab} onChange={setTab}>
        <List />
      </Tabs>
      {isEnding && <EndAllDialog onClose={() => setEnding(false)} />}
    </Page>
  );
}
