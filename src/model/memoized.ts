/** Keeps each answer for as long as its subject lives. */
export function memoized<Subject extends object, Answer>(
  workOut: (subject: Subject) => Answer,
): (subject: Subject) => Answer {
  const answers = new WeakMap<Subject, Answer>();
  return (subject) => {
    let answer = answers.get(subject);
    if (answer === undefined && !answers.has(subject)) answers.set(subject, (answer = workOut(subject)));
    return answer as Answer;
  };
}

/** The same for a question with a second part, such as a name. */
export function memoizedBy<Subject extends object, Key, Answer>(
  workOut: (subject: Subject, key: Key) => Answer,
): (subject: Subject, key: Key) => Answer {
  const answersOf = memoized<Subject, Map<Key, Answer>>(() => new Map());
  return (subject, key) => {
    const answers = answersOf(subject);
    let answer = answers.get(key);
    if (answer === undefined && !answers.has(key)) answers.set(key, (answer = workOut(subject, key)));
    return answer as Answer;
  };
}
