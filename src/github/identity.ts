import type { Client } from "./client.js";
import { bestEffort, unlessRefused } from "./errors.js";

// The login under which we write. Only that author's markers count.

/** `client` is authenticated as the App. */
export async function appLogin(client: Client): Promise<string> {
  return botLogin((await client.rest.apps.getAuthenticated()).data?.slug);
}

/** With no slug, that of the App's default name. */
export function botLogin(slug = "initlint"): string {
  return `${slug.replace(/\[bot\]$/, "")}[bot]`;
}

/** REST names only a person. GraphQL also names the App behind an installation's token, such as that of Actions. */
export async function tokenLogin(client: Client): Promise<string> {
  const user = await unlessRefused(client.rest.users.getAuthenticated());
  if (user) return user.data.login;
  const answer = await bestEffort(
    client.request("POST /graphql", {
      query: "query { viewer { login } }",
      baseUrl: client.request.endpoint.DEFAULTS.baseUrl.replace(/\/api\/v3$/, "/api"),
    }),
  );
  const login = (answer?.data as { data?: { viewer?: { login?: string } } } | undefined)?.data?.viewer?.login;
  return botLogin(login ?? "github-actions");
}
