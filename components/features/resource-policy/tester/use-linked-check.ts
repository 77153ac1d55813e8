import { useEffect, useEffectEvent, useState } from 'react';
import { links, questionFromFragment } from '@/components/shared/links';
import { isRecord } from '@/lib/policy/json/values';
import { type CheckForm, checkOfForm, formOfCheck, gapInForm } from './check-form';

/** A link with no action names only a subject or a resource, and the rest is made up. */
function filled(linked: CheckForm, start: () => CheckForm): CheckForm {
  if (linked.action.name) return linked;
  const { subject, resource } = linked;
  return { ...start(), ...(subject.id && { subject }), ...(resource.id && { resource }) };
}

/** The check in the address's fragment, which follows every edit. It is undefined at first, since no server sees one. */
export function useLinkedCheck(start: () => CheckForm) {
  const [{ form, damaged }, setState] = useState<{ form?: CheckForm; damaged?: boolean }>({});

  const read = useEffectEvent(() => {
    const { hash } = window.location;
    const question = questionFromFragment(hash);
    const linked = isRecord(question) ? formOfCheck(question.check) : undefined;
    setState({ form: linked ? filled(linked, start) : start(), damaged: hash !== '' && !linked });
  });
  useEffect(() => {
    read();
    const onChange = () => read();
    window.addEventListener('hashchange', onChange);
    return () => window.removeEventListener('hashchange', onChange);
  }, []);

  const fragment = form && !gapInForm(form) ? links.tester({ check: checkOfForm(form) }).replace(/^[^#]*/, '') : '';
  useEffect(() => {
    const { pathname, search } = window.location;
    if (!fragment || damaged || pathname !== links.tester()) return;
    try {
      window.history.replaceState(null, '', pathname + search + fragment);
    } catch {
      // Safari limits how often the address may change. The next edit catches up.
    }
  }, [fragment, damaged]);

  return { form, damaged, fragment, setForm: (next: CheckForm) => setState({ form: next }) };
}
