<script setup lang="ts">
import { ref } from 'vue';
import { formatDuration } from '@shared/format';
import { MAX_NOTE_LENGTH } from '@shared/ipc/contract';
import { ask } from '../api';
import { useApp } from '../stores/app';
import FormDialog from '../components/FormDialog.vue';

// The mark stands where the cursor was when it was asked for, however long its note takes to type.
const { id, player, changeableNote } = useApp().moment!;
const note = ref(changeableNote ?? '');
const removal = { verb: 'Remove the mark', action: () => ask('removeMark', { id, t: player.cursor }) };
</script>

<template>
  <FormDialog
    :title="`Mark at ${formatDuration(player.cursor)}`"
    :verb="changeableNote === null ? 'Add the mark' : 'Change the mark'"
    :other="changeableNote === null ? undefined : removal"
    :action="() => ask('addMark', { id, t: player.cursor, note })"
  >
    <label class="field">
      <span>Note</span>
      <input
        v-model.trim="note"
        :maxlength="MAX_NOTE_LENGTH"
        placeholder="Lid on, transmitter keyed, antenna moved…"
      />
    </label>
  </FormDialog>
</template>
