import { hostHandlers } from './hosts';
import { invitationHandlers } from './invitations';
import { ownAccountHandlers } from './own-account';
import { standingHandlers } from './standing';

export const accountHandlers = [...hostHandlers, ...invitationHandlers, ...standingHandlers, ...ownAccountHandlers];
