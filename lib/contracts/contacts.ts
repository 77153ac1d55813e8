import { z } from 'zod';
import { leadRoles } from './accounts/roles';
import { query } from './define';

export const getHostContact = query({
  name: 'host/getHostContact',
  summary: "Name up to three of the host's host admins or access admins, to ask for a role.",
  access: { class: 'member', entity: 'portal' },
  input: z.object({ role: z.enum(leadRoles) }),
  output: z.object({ emails: z.array(z.string()) }),
});
