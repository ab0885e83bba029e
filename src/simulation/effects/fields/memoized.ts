/** Keeps each answer for as long as its subject lives. */
export function memoized<Subject extends object, Answer>(
  workOut: (subject: Subject) => Answer,
): (subject: Subject) => Answer {
  const answers = new WeakMap<Subject, Answer>();
  return (subject) => {
    if (!answers.has(subject)) answers.set(subject, workOut(subject));
    return answers.get(subject) as Answer;
  };
}

/**
 * The same for a question that is passed on to callees, at most `depth` calls deep. Recursion ends there, and an answer
 * does not depend on which question came first.
 */
export function memoizedToDepth<Subject extends object, Answer>(
  workOut: (subject: Subject, depth: number) => Answer,
): (subject: Subject, depth: number) => Answer {
  const answersOf = memoized<Subject, Answer[]>(() => []);
  return (subject, depth) => (answersOf(subject)[depth] ??= workOut(subject, depth));
}
