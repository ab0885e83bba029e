import { afterAll, afterEach, expect, test } from "@jest/globals";
import { Octokit } from "@octokit/rest";
import nock from "nock";
import { createLog } from "../../src/app/log.js";
import { guard } from "../../src/github/client.js";
import { tokenLogin } from "../../src/github/identity.js";

const HOST = "https://ghe.example";
const name = { owner: "acme", repo: "shop" };
const api = () => nock(`${HOST}/api/v3/repos/acme/shop`);
const client = (renew) =>
  guard(new Octokit({ baseUrl: `${HOST}/api/v3`, log: createLog("silent") }), new AbortController().signal, renew);
const post = () => client().rest.issues.createComment({ ...name, issue_number: 1, body: "secret source" });

nock.disableNetConnect();
afterEach(() => expect(nock.pendingMocks()).toEqual([]));
afterAll(() => nock.restore());

test("a read is tried again after a 502, and after an answer that broke off", async () => {
  const list = () => api().get("/pulls/1/comments");
  list().reply(502);
  list().reply(200, '[{"id": 1}, {"i', { "content-type": "application/json" });
  list().reply(200, [{ id: 1 }]);
  const octokit = client();
  expect(await octokit.paginate(octokit.rest.pulls.listReviewComments, { ...name, pull_number: 1 })).toEqual([
    { id: 1 },
  ]);
});

test.each([
  [502, {}, "Bad Gateway", "transient", 3],
  [404, {}, "Not Found", "refused", 0],
  [403, {}, "Resource not accessible by integration", "refused", 0],
  [429, { "retry-after": "120" }, "Too Many Requests", "rate-limited", 120],
  [403, {}, "You have exceeded a secondary rate limit", "rate-limited", 60],
  [403, { "x-ratelimit-remaining": "0", "x-ratelimit-reset": "9999999999" }, "Forbidden", "rate-limited", 3700],
  [422, {}, "was submitted too quickly", "rate-limited", 60],
])("a write that gets %d %j %j is sent once, and is %s", async (status, headers, message, kind, seconds) => {
  api().post("/issues/1/comments").reply(status, { message }, headers);
  const sentAt = Date.now();
  const error = await post().catch((thrown) => thrown);
  expect(error).toMatchObject({ kind, status, message: expect.stringContaining(message) });
  expect(error.retryAt).toBeGreaterThanOrEqual(seconds && sentAt + seconds * 1000);
  expect(error.retryAt).toBeLessThanOrEqual(seconds && Date.now() + seconds * 1000);
  expect(JSON.stringify(error)).not.toContain("secret source");
});

test("a token is renewed once for a request, not without end", async () => {
  api().post("/check-runs").twice().reply(401, { message: "Bad credentials" });
  let renewals = 0;
  const request = client(async () => renewals++).rest.checks.create({ ...name, name: "initlint", head_sha: "a" });
  await expect(request).rejects.toMatchObject({ status: 401, kind: "transient" });
  expect(renewals).toBe(1);
});

test.each([
  [200, { data: { viewer: { login: "release-app[bot]" } } }, "release-app[bot]"],
  [404, {}, "github-actions[bot]"],
])("when GraphQL answers %d %j, an installation's token writes as %s", async (status, body, login) => {
  nock(HOST).get("/api/v3/user").reply(403).post("/api/graphql").reply(status, body);
  expect(await tokenLogin(client())).toBe(login);
});
