"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus, SquareTerminal } from "lucide-react";
import { type ReactNode, useState } from "react";
import { allPages } from "@/components/api/all-pages";
import { api, call } from "@/components/api/client";
import { useMe } from "@/components/identity/session/me";
import { RevokeButton, TokenExpiry, TokenUse } from "@/components/identity/sign-ins/token-parts";
import { Badges, IconTile } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Loaded } from "@/components/ui/loaded";
import { onDemand } from "@/components/ui/on-demand";
import { Row, Rows } from "@/components/ui/rows";
import { Section } from "@/components/ui/section";
import { useAskedAction } from "@/components/ui/url-state";

const TokenDialog = onDemand(() => import("./token-dialog"), "TokenDialog");

export function OwnTokens(): ReactNode {
  const [adding, setAdding] = useState(false);
  useAskedAction("add-token", true, () => setAdding(true));
  const mayMake = useMe().permissions.length > 0;
  const query = useQuery({
    queryKey: ["own-tokens"],
    queryFn: () => allPages((page) => call(api.me.tokens.$get, { query: page })),
  });
  if (!mayMake && !query.data?.length) return null;
  const add = mayMake && (
    <Button icon={Plus} onClick={() => setAdding(true)}>
      New token
    </Button>
  );
  return (
    <Section title="API tokens" description="For scripts that act as you." actions={add}>
      <Loaded query={query}>
        {(tokens) => (
          <Rows>
            {tokens.length === 0 && (
              <Row
                lead={<IconTile icon={SquareTerminal} />}
                title="No tokens"
                detail="A token lets a script call the API with the permissions that you choose."
              />
            )}
            {tokens.map((token) => (
              <Row
                key={token.id}
                lead={<IconTile icon={SquareTerminal} />}
                title={token.name}
                badges={<Badges names={token.scopes} />}
                detail={
                  <>
                    <TokenExpiry {...token} /> · <TokenUse {...token} />
                  </>
                }
                actions={
                  <RevokeButton
                    token={token}
                    run={() => call(api.me.tokens[":id"].$delete, { param: { id: token.id } })}
                  />
                }
              />
            ))}
          </Rows>
        )}
      </Loaded>
      {adding && <TokenDialog onClose={() => setAdding(false)} />}
    </Section>
  );
}
