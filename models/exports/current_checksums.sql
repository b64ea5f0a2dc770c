{{ checksums(ref('population'), ref('household_members')) }}
