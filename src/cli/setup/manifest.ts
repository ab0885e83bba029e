import { parse } from "yaml";
import { readPackageFile } from "../package-files.js";

const WEBHOOK_PATH = "/api/github/webhooks";

export function webAddress(text: string, name: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === "https:" || url?.protocol === "http:") return url;
  throw new Error(`${name} must be a full address that starts with https://, not '${text}'`);
}

/** `server` is the server's public address, with or without the webhook's path. */
export function webhookUrl(server: URL): string {
  const url = new URL(server);
  const path = url.pathname.replace(/\/+$/, "");
  // A smee.io channel forwards to a path of the user's choice, and knows no paths of its own.
  url.pathname = path.endsWith(WEBHOOK_PATH) || url.hostname === "smee.io" ? path : path + WEBHOOK_PATH;
  return url.href;
}

/** The API is at `api.HOST` on github.com and ghe.com, and at `HOST/api/v3` on GitHub Enterprise Server. */
export function registrationUrl(api: URL, organization: string | undefined): URL {
  const host = api.pathname === "/" ? api.host.replace(/^api\./, "") : api.host;
  const owner = organization === undefined ? "" : `/organizations/${encodeURIComponent(organization)}`;
  return new URL(`${api.protocol}//${host}${owner}/settings/apps/new`);
}

/** The package's `app.yml`, with this installation's addresses. */
export function appManifest(server: URL, redirectUrl: string): object {
  return {
    name: "initlint",
    public: false,
    ...(parse(readPackageFile("app.yml")) as object),
    url: server.origin,
    hook_attributes: { url: webhookUrl(server), active: true },
    redirect_url: redirectUrl,
  };
}
