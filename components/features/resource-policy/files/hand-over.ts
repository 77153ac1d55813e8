import { useRouter } from 'next/navigation';
import type { ChosenFile } from '@/components/features/import/chosen-files';
import { links } from '@/components/shared/links';
import { useCan } from '@/components/shared/use-capabilities';
import { toast } from '@/components/ui/toast';
import { importAccess } from '@/lib/contracts/access/document';

/** A file on its way from the import of APIs. Following a link keeps the page's memory. */
export const handedOver: { file?: ChosenFile } = {};

const SECTION = /(?:^|[{,])\s*["']?(?:\w*(?:policies|permissions|[rR]ules)|roles|subjects|resources)["']?[ \t]*:/m;
const SPECIFICATION = /["']?(?:openapi|swagger)["']?[ \t]*:[ \t]*["']?\d/;

/** Whether a file is a resource policy. The parser loads only for one that may be. */
async function isResourcePolicy({ name, content }: ChosenFile): Promise<boolean> {
  if (content === undefined || SPECIFICATION.test(content) || !SECTION.test(content)) return false;
  const { sortFile } = await import('@/lib/policy/formats/sort-files');
  return sortFile({ name, content }).kind === 'access';
}

/** Sends a resource policy to its own import, and returns the other files. With `alone`, nothing is left behind by going. */
export function useResourcePolicyDiversion() {
  const router = useRouter();
  const canImport = useCan(importAccess);
  return async (files: ChosenFile[], alone: boolean): Promise<ChosenFile[]> => {
    const verdicts = await Promise.all(files.map(isResourcePolicy));
    for (const file of files.filter((_, index) => verdicts[index])) {
      const text = `${file.name} is a resource policy`;
      const onClick = () => {
        handedOver.file = file;
        router.push(links.accessTab('import'));
      };
      if (!canImport) toast.error(`${text}, which only an access admin can import.`);
      else if (alone && files.length === 1) onClick();
      else toast(`${text}, which has its own import.`, { action: { label: 'Open it', onClick }, duration: 30_000 });
    }
    return files.filter((_, index) => !verdicts[index]);
  };
}
