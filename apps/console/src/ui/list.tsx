import { Button } from '@fluentui/react-components';
import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { call, type Input, type Item, type Operation } from '../api/client';
import { useSession } from '../session/context';
import { Loaded } from './loaded';
import { Empty } from './notice';

interface Layout<Row> {
  /** By their headings. */
  columns: Record<string, (row: Row) => ReactNode>;
  actions?: (row: Row) => ReactNode;
  empty: ReactNode;
}

// A row keeps its own open dialog when others come and go.
function keyOf(row: unknown, position: number): string | number {
  const { id, sessionId, kid, key, companyId, userId } = row as Partial<Record<string, string>>;
  return id ?? sessionId ?? kid ?? key ?? (companyId && userId && companyId + userId) ?? position;
}

export function Table<Row>({ rows, columns, actions, empty }: Layout<Row> & { rows: Row[] }): ReactNode {
  if (rows.length === 0) return <Empty>{empty}</Empty>;
  return (
    <div className="table" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {Object.keys(columns).map((heading) => (
              <th key={heading}>{heading}</th>
            ))}
            {actions && <th aria-label="Actions" />}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, position) => (
            <tr key={keyOf(row, position)}>
              {Object.entries(columns).map(([heading, cell]) => (
                <td key={heading}>{cell(row)}</td>
              ))}
              {actions && (
                <td>
                  <div className="row actions">{actions(row)}</div>
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface Props<Op extends Operation> extends Layout<Item<Op>> {
  op: Op;
  /** With a `limit`, the list goes by cursor, which costs the same however long it is. */
  input: Input<Op>;
  cursorField?: 'cursor' | 'after';
  /** It is read again every two seconds, for as long as this holds for a row. */
  isChanging?: (row: Item<Op>) => boolean;
}

export function List<Op extends Operation>({
  op,
  input,
  cursorField = 'cursor',
  isChanging,
  ...layout
}: Props<Op>): ReactNode {
  const query = useInfiniteQuery({
    queryKey: ['api', 'pages', op, input],
    queryFn: async ({ pageParam, signal }) =>
      (await call(op, { ...input, [cursorField]: pageParam }, signal)) as {
        data: Item<Op>[];
        nextCursor?: string | null;
      },
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ nextCursor }) => nextCursor,
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) =>
      isChanging && state.data?.pages.some(({ data }) => data.some(isChanging)) ? 2000 : false,
    enabled: useSession().may(op),
  });
  return (
    <Loaded query={query}>
      {({ pages }) => (
        <div className="stack" aria-busy={query.isPlaceholderData}>
          <Table rows={pages.flatMap(({ data }) => data)} {...layout} />
          {query.hasNextPage && (
            <Button
              className="more"
              disabledFocusable={query.isFetchingNextPage}
              onClick={() => void query.fetchNextPage()}
            >
              Show more
            </Button>
          )}
        </div>
      )}
    </Loaded>
  );
}
