types:
  Mail:
    description: An address, as people type it into a form.
    type: string
    identity: [trimmed, ascii-case-insensitive]
  Role: { enum: [guest, member, admin] }
  User:
    struct:
      id: u64
      mail: Mail
      name: { string: 48, description: The name that others see. }
      role: Role
      joined: date
      manager: { nullable: u64 }
      groups: { list: u16 }
  Uuid: { bytes: 16 }

containers:
  Users:
    description: Users by address. Strangers choose the addresses, hence the keyed hash.
    kind: set
    element: User
    identity: { by: [mail] }
    hash: siphash
    size: 4096
  Sessions: { kind: map, key: Uuid, value: { tuple: [u64, date] } }
  Balances: { kind: map, key: u64, value: i64, order: any }
  Handles:
    description: Names that are taken, however they are composed or capitalised.
    kind: set
    element: string
    identity: [nfc, case-insensitive]
  LastSeen: { kind: map, key: i53, value: date }
