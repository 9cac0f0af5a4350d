"use client";

import { useQuery } from "@tanstack/react-query";
import { Copy, Trash2, Users } from "lucide-react";
import { type ReactNode, useState } from "react";
import { changesBetween } from "@/components/api/changes";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { Badge } from "@/components/ui/badge";
import { Button, ButtonLink } from "@/components/ui/button";
import { useConfirm } from "@/components/ui/confirm";
import { FieldRow } from "@/components/ui/form/field";
import { TextField } from "@/components/ui/form/fields";
import { Form, useApiForm } from "@/components/ui/form/form";
import { SaveBar } from "@/components/ui/form/save-bar";
import { Loaded } from "@/components/ui/loaded";
import { ActionsMenu } from "@/components/ui/menu";
import { navigate } from "@/components/ui/navigate";
import { onDemand } from "@/components/ui/on-demand";
import { Page } from "@/components/ui/page";
import { Section } from "@/components/ui/section";
import type { Role, RoleFields } from "@/lib/identity/roles/schema";
import { countedMembers } from "@/lib/identity/shared";
import { PermissionTree } from "./permission-tree";
import { roleHref } from "./use-roles";

const NewRoleDialog = onDemand(() => import("./new-role-dialog"), "NewRoleDialog");

export function RolePage({ name }: { name: string }): ReactNode {
  const manages = useCan()("identity:roles:manage");
  const query = useQuery({
    queryKey: ["role", name],
    queryFn: () => call(api.roles[":name"].$get, { param: { name } }),
  });
  const role = query.data;
  return (
    <Page
      narrow
      parent={{ href: "/roles", label: "Roles" }}
      title={role?.name ?? name}
      description={role?.description}
      badges={role?.builtIn && <Badge>Built in</Badge>}
      actions={role && <RoleActions role={role} />}
    >
      <Loaded query={query}>
        {(loaded) =>
          manages && !loaded.builtIn ? (
            <RoleForm role={loaded} />
          ) : (
            <Section
              title="Permissions"
              description={loaded.builtIn && "A built-in role cannot be changed, but a copy of it can."}
            >
              <PermissionTree rules={loaded} />
            </Section>
          )
        }
      </Loaded>
    </Page>
  );
}

function RoleActions({ role }: { role: Role }): ReactNode {
  const can = useCan();
  const confirm = useConfirm();
  const [copying, setCopying] = useState(false);

  function remove(): void {
    confirm({
      title: `Delete ${role.name}?`,
      consequence: "Its grants and exclusions will be lost. A role that someone holds cannot be deleted.",
      action: "Delete role",
      run: () =>
        call(api.roles[":name"].$delete, { param: { name: role.name } }).then(() =>
          navigate("/roles", "replace"),
        ),
      done: "Role deleted",
    });
  }

  return (
    <>
      {can("identity:accounts:view") && (
        <ButtonLink
          href={`/accounts?${new URLSearchParams({ role: role.name })}`}
          variant="ghost"
          icon={Users}
        >
          {countedMembers(role.members, "member")}
        </ButtonLink>
      )}
      {can("identity:roles:manage") && (
        <Button icon={Copy} onClick={() => setCopying(true)}>
          Copy
        </Button>
      )}
      {can("identity:roles:manage") && !role.builtIn && (
        <ActionsMenu
          name="this role"
          items={[{ label: "Delete", icon: Trash2, danger: true, onSelect: remove }]}
        />
      )}
      {copying && <NewRoleDialog model={role} onClose={() => setCopying(false)} />}
    </>
  );
}

function RoleForm({ role }: { role: Role }): ReactNode {
  const form = useApiForm<RoleFields, Role>({
    saved: role,
    submit: (values, before) =>
      call(api.roles[":name"].$patch, { param: { name: role.name }, json: changesBetween(before, values) }),
    done: "Role saved",
    onDone: (saved) => saved.name !== role.name && navigate(roleHref(saved), "replace"),
  });
  const [grants, exclusions] = form.watch(["grants", "exclusions"]);
  return (
    <Form form={form} className="space-y-6">
      <FieldRow>
        <TextField name="name" label="Name" />
        <TextField name="description" label="Description" optional />
      </FieldRow>
      <Section
        title="Permissions"
        description="A grant covers everything below it. An exclusion wins over any grant, also one from the account's other roles."
      >
        <PermissionTree
          rules={{ grants, exclusions }}
          onChange={(rules) => {
            form.setValue("grants", rules.grants, { shouldDirty: true });
            form.setValue("exclusions", rules.exclusions, { shouldDirty: true });
          }}
        />
      </Section>
      <SaveBar />
    </Form>
  );
}
