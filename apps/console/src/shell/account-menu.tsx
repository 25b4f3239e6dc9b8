import {
  Menu,
  MenuButton,
  MenuDivider,
  MenuItem,
  MenuItemRadio,
  MenuList,
  MenuPopover,
  MenuTrigger,
} from '@fluentui/react-components';
import { PersonCircleRegular, SignOutRegular } from '@fluentui/react-icons';
import { use, type ReactNode } from 'react';
import { useSession } from '../session/context';
import { useToast } from '../ui/toast';
import { ThemeContext, type ThemeChoice } from './theme';

const choices = { system: 'Theme of the system', light: 'Light', dark: 'Dark' };

export function AccountMenu(): ReactNode {
  const { me, signOut } = useSession();
  const [theme, chooseTheme] = use(ThemeContext);
  const toast = useToast();
  return (
    <Menu
      checkedValues={{ theme: [theme] }}
      onCheckedValueChange={(_, { checkedItems }) => chooseTheme(checkedItems[0] as ThemeChoice)}
    >
      <MenuTrigger disableButtonEnhancement>
        <MenuButton appearance="subtle" icon={<PersonCircleRegular />}>
          {me.name}
        </MenuButton>
      </MenuTrigger>
      <MenuPopover>
        <MenuList>
          {Object.entries(choices).map(([value, label]) => (
            <MenuItemRadio key={value} name="theme" value={value}>
              {label}
            </MenuItemRadio>
          ))}
          <MenuDivider />
          <MenuItem icon={<SignOutRegular />} onClick={() => void signOut().catch(toast.failed)}>
            Sign out
          </MenuItem>
        </MenuList>
      </MenuPopover>
    </Menu>
  );
}
