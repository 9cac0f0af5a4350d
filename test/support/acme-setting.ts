import { once } from "node:events";
import { createServer } from "node:http";
import { afterAll } from "vitest";
import { AcmeClient } from "./acme-client";
import { startNameServer } from "./challenge-servers";
import { ok } from "./person";
import { authority } from "./pki/authorities";
import { sharedPortal } from "./portal";

/** A file's shared portal, with a web server and a name server that answer its challenges from `published`. */
export async function acmeSetting() {
  const published = { http: "", dns: "", redirect: "" };
  const web = createServer((request, response) => {
    if (published.redirect && request.url !== "/moved")
      response.writeHead(302, { location: published.redirect });
    response.end(published.http);
  }).listen(0, "127.0.0.1");
  await once(web, "listening");
  const names = await startNameServer((name) =>
    name === "_acme-challenge.lab.test" ? ["other", published.dns] : [],
  );
  const settings = {
    KEYSTEAD_ACME_HTTP_PORT: `${web.address().port}`,
    KEYSTEAD_ACME_RESOLVERS: names.address,
  };

  const portal = sharedPortal(settings);
  afterAll(() => [web, names].map((server) => server.close()));

  async function service(acme = {}, at = portal) {
    const ca = await authority(at);
    await ok(
      at.admin.patch(ca.path, {
        acme: { enabled: true, allowedNames: ["lab.test"], requireBinding: false, ...acme },
      }),
    );
    const client = () => new AcmeClient(ca.addresses.acme.replace("/directory", ""));
    const registered = async () => {
      const made = client();
      await made.register();
      return made;
    };
    return { ca, client, registered };
  }

  const overHttp = (proof) => Object.assign(published, { http: `${proof}\n`, redirect: "" });

  return { portal, settings, published, service, overHttp };
}
