import { randomUUID } from "node:crypto";
import type { Redis } from "ioredis";
import type { NewJob, QueueStats } from "./queue.js";

/** The format's version is part of every key. The braces keep all keys in one slot of a cluster. */
export const KEY_PREFIX = "{initlint}:v1";

const AGES = `${KEY_PREFIX}:ages`;
const BACKLOGS = `${KEY_PREFIX}:backlogs`;

export interface LaneEntry {
  readonly id: string;
  readonly tenant: string;
  readonly replaceable: boolean;
  readonly unfinishedRuns: number;
  /** JSON, which the scripts pass through as a string. */
  readonly data: string;
}

// Each script gets the keys: the lane's list of entries, the arrival times by id, the job counts by tenant.
const FORGET = `
  local function forget(raw, entry)
    redis.call('LREM', KEYS[1], 1, raw)
    redis.call('ZREM', KEYS[2], entry.id)
    if redis.call('HINCRBY', KEYS[3], entry.tenant, -1) <= 0 then redis.call('HDEL', KEYS[3], entry.tenant) end
  end`;
const FIRST = `
  local raw = redis.call('LINDEX', KEYS[1], 0)
  if not raw then return nil end
  local entry = cjson.decode(raw)`;

const PUSH = `${FORGET}
  local new = cjson.decode(ARGV[1])
  if new.replaceable then
    for _, raw in ipairs(redis.call('LRANGE', KEYS[1], 0, -1)) do
      local entry = cjson.decode(raw)
      if entry.replaceable then forget(raw, entry) end
    end
  end
  redis.call('RPUSH', KEYS[1], ARGV[1])
  redis.call('ZADD', KEYS[2], ARGV[2], new.id)
  return redis.call('HINCRBY', KEYS[3], new.tenant, 1)`;
const START = `${FIRST}
  entry.replaceable = false
  entry.unfinishedRuns = entry.unfinishedRuns + 1
  redis.call('LSET', KEYS[1], 0, cjson.encode(entry))
  return cjson.encode(entry)`;
const UPDATE = `${FIRST}
  if entry.id ~= ARGV[1] then return nil end
  for key, value in pairs(cjson.decode(ARGV[2])) do entry[key] = value end
  redis.call('LSET', KEYS[1], 0, cjson.encode(entry))`;
const REMOVE = `${FORGET} ${FIRST}
  if entry.id == ARGV[1] then forget(raw, entry) end`;

/** The jobs of each lane, in order, as lists in Redis. Only a lane's first job is ever started. */
export class RedisLanes {
  constructor(private readonly redis: Redis) {}

  /** Returns how many jobs the tenant now has. */
  async push({ lane, tenant, replaceable, data }: NewJob<unknown>): Promise<number> {
    const entry: LaneEntry = { id: randomUUID(), tenant, replaceable, unfinishedRuns: 0, data: JSON.stringify(data) };
    return (await this.script(PUSH, lane, JSON.stringify(entry), Date.now())) as number;
  }

  async start(lane: string): Promise<LaneEntry | undefined> {
    const raw = (await this.script(START, lane)) as string | null;
    return raw === null ? undefined : (JSON.parse(raw) as LaneEntry);
  }

  async update(lane: string, id: string, fields: Partial<LaneEntry>): Promise<void> {
    await this.script(UPDATE, lane, id, JSON.stringify(fields));
  }

  async remove(lane: string, id: string): Promise<void> {
    await this.script(REMOVE, lane, id);
  }

  async has(id: string): Promise<boolean> {
    return (await this.redis.zscore(AGES, id)) !== null;
  }

  async stats(): Promise<QueueStats> {
    const [depth, [, oldest]] = await Promise.all([
      this.redis.zcard(AGES),
      this.redis.zrange(AGES, 0, "0", "WITHSCORES"),
    ]);
    return { depth, oldestAgeSeconds: oldest === undefined ? 0 : (Date.now() - Number(oldest)) / 1000 };
  }

  private script(source: string, lane: string, ...values: (string | number)[]): Promise<unknown> {
    return this.redis.eval(source, 3, `${KEY_PREFIX}:lane:${lane}`, AGES, BACKLOGS, ...values);
  }
}
