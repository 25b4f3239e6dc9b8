import { useQuery, useQueryClient, type UseQueryResult } from '@tanstack/react-query';
import { useSession } from '../session/context';
import { call, type Input, type Operation, type Output } from './client';
import { requests } from './operations';

/** It asks for nothing that the administrator may not read. */
export function useApi<Op extends Operation>(
  op: Op,
  input: Input<Op>,
  enabled = true,
): UseQueryResult<Output<Op>> {
  const { may } = useSession();
  return useQuery({
    queryKey: ['api', op, input],
    queryFn: ({ signal }) => call(op, input, signal),
    enabled: enabled && may(op),
    // A plan that were made again once it has been applied would take away the dialog with its secrets.
    refetchOnWindowFocus: requests[op].method === 'GET',
    refetchOnReconnect: false,
  });
}

/** One change can show in many places, so all that is on the screen is read again. */
export function useRefresh(): () => Promise<void> {
  const queries = useQueryClient();
  return () => queries.invalidateQueries({ queryKey: ['api'] });
}
