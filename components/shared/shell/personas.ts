export interface Persona {
  email: string;
  hostName: string;
  description: string;
}

/** Takes the first access admin out from the rest, since the main job is theirs. */
export function leadAndOthers(personas: readonly Persona[]) {
  const lead = personas.find(({ email }) => email.startsWith('access-admin@'));
  return { lead, others: personas.filter((persona) => persona !== lead) };
}
