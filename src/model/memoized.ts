// Every answer about members or code that outlasts the check of one file is kept here, so that whoever gets it again
// depends on what it read.
import { Reads, type Source, dependOn, isRecording, recording } from "./reads.js";

/** The reads last until the run is stored, so they must not hold on to the answer. */
class Recorded<Answer> {
  constructor(
    readonly answer: Answer,
    readonly reads: Source,
  ) {}
}

type Kept<Answer> = Answer | Recorded<Answer>;

function keep<Subject, Key, Answer>(
  workOut: (subject: Subject, key: Key) => Answer,
  subject: Subject,
  key: Key,
): Kept<Answer> {
  if (!isRecording()) return workOut(subject, key);
  const reads = new Reads();
  let answer: Answer;
  try {
    answer = recording(reads, () => workOut(subject, key));
  } catch (error) {
    dependOn(reads);
    throw error;
  }
  const source = reads.settled();
  return source ? new Recorded(answer, source) : answer;
}

function recall<Answer>(kept: Kept<Answer> | undefined): Answer {
  if (!(kept instanceof Recorded)) return kept as Answer;
  dependOn(kept.reads);
  return kept.answer;
}

/** Answers by key, for a holder that must also tell which it has. */
export class Memo<Key, Answer> {
  private readonly answers = new Map<Key, Kept<Answer>>();

  has(key: Key): boolean {
    return this.answers.has(key);
  }

  get(key: Key): Answer | undefined {
    return recall(this.answers.get(key));
  }

  getOr<Subject>(key: Key, workOut: (subject: Subject, key: Key) => Answer, subject: Subject): Answer {
    let kept = this.answers.get(key);
    if (kept === undefined && !this.answers.has(key)) this.answers.set(key, (kept = keep(workOut, subject, key)));
    return recall(kept);
  }
}

/** Keeps each answer for as long as its subject lives. The answer must be whole: what is added later is not recorded. */
export function memoized<Subject extends object, Answer>(
  workOut: (subject: Subject) => Answer,
): (subject: Subject) => Answer {
  const answers = new WeakMap<Subject, Kept<Answer>>();
  return (subject) => {
    let kept = answers.get(subject);
    if (kept === undefined && !answers.has(subject)) answers.set(subject, (kept = keep(workOut, subject, undefined)));
    return recall(kept);
  };
}

/** The same for a question with a second part, such as a name. */
export function memoizedBy<Subject extends object, Key, Answer>(
  workOut: (subject: Subject, key: Key) => Answer,
): (subject: Subject, key: Key) => Answer {
  const memoOf = memoized<Subject, Memo<Key, Answer>>(() => new Memo());
  return (subject, key) => memoOf(subject).getOr(key, workOut, subject);
}
