#!/bin/bash
# Runs a miner as a Slurm job, which checkpoints before its time limit and requeues itself. See docs/slurm.md.
# usage: sbatch [SBATCH OPTIONS] slurm/adit.sbatch MINER GRAPH OPTIONS... -o FILE
#SBATCH --job-name=adit
#SBATCH --signal=B:USR1@180
#SBATCH --requeue
#SBATCH --open-mode=append

# First of all, as either signal would end the shell.
warned='' terminated=''
trap 'warned=yes' USR1
trap 'terminated=yes' TERM
set -u

say() { printf 'adit.sbatch: %s\n' "$*" >&2; }
refuse() { say "error: $*"; exit 2; }

# A busy controller times out. The gaps add up to less than Slurm waits before it kills a job that it is ending.
patiently() {
  local gap
  for gap in 1 2 4 8; do
    "$@" && return
    say "$1 failed; trying again in $gap s"
    sleep "$gap"
  done
  "$@"
}

# slurm/sweep puts "--sweep VALUES" first.
read_words() {
  words=("$@")
  [[ ${1-} == --sweep ]] || return 0
  local values value word
  IFS=, read -ra values <<<"${2-}"
  value=${values[${SLURM_ARRAY_TASK_ID:-0}]-}
  [[ $value ]] || refuse "this task of the array has no value; submit it with slurm/sweep"
  words=()
  for word in "${@:3}"; do words+=("${word//'{}'/"$value"}"); done
}

find_paths() {
  local attached=''
  output='' checkpoint='' own_checkpoint=''
  while (($# > 0)); do
    case $1 in
      --) break ;;
      -o | --output) output=${2-}; shift ;;
      --output=*) output=${1#*=} ;;
      -o*) attached=${1#-o} ;; # Only a fallback, as it may be another option's value.
      --checkpoint) checkpoint=${2-}; shift ;;
      --checkpoint=*) checkpoint=${1#*=} ;;
    esac
    shift
  done
  output=${output:-$attached}
  [[ $output && $output != - && $output != /dev/std* && $output != /dev/fd/* && (-f $output || ! -e $output) ]] ||
    refuse "a job needs a file for its results; give MINER GRAPH OPTIONS... -o FILE"
  [[ $checkpoint ]] || checkpoint=$output.checkpoint own_checkpoint=yes
  # A partial result goes beside a complete one.
  local file
  file=$(readlink -m -- "$output")
  accounts=("$output.run.json" "${file%/*}/partial-${file##*/}.run.json")
  stalls_file=$checkpoint/slurm-stalls
  unstarted=$output.unstarted-$job
}

find_program() {
  program=$(type -P -- "${ADIT:-$(type -P adit || echo "$SLURM_SUBMIT_DIR/build/adit")}") ||
    refuse "cannot find ${ADIT:-adit}; set ADIT to the program's path"
}

# Runs on each rank's node, since nodes may differ in their CPUs and their number of ranks.
# shellcheck disable=SC2317 # It is called through srun.
become_rank() {
  # Until the program catches the signal, it must do no harm.
  trap '' USR1
  ((SLURM_PROCID > 0)) || rm -f -- "$1"
  shift
  local neighbours
  IFS=, read -ra neighbours <<<"$SLURM_GTIDS"
  local threads=${1:-$(((SLURM_CPUS_ON_NODE + ${#neighbours[@]} - 1 - SLURM_LOCALID) / ${#neighbours[@]}))}
  # The user's options come later, so they win.
  exec "$2" "$3" --threads "$((threads > 0 ? threads : 1))" "${@:4}"
}

start_ranks() {
  local layout=(--whole --cpu-bind=none)
  # srun does not inherit --cpus-per-task from sbatch.
  [[ ${SLURM_CPUS_PER_TASK-} ]] && layout=(--cpus-per-task="$SLURM_CPUS_PER_TASK")
  [[ ${SLURM_NTASKS-}${SLURM_NTASKS_PER_NODE-} ]] || layout+=(--ntasks="$SLURM_JOB_NUM_NODES" --ntasks-per-node=1)
  # With the other fence, MPI_Init across nodes crashes now and then.
  SLURM_PMIX_FENCE=${SLURM_PMIX_FENCE:-ring} \
    srun --mpi="${SLURM_MPI_TYPE:-pmix}" --kill-on-bad-exit --export=ALL "${layout[@]}" \
    bash -c "$(declare -f become_rank)"'; become_rank "$@"' rank "$unstarted" "${SLURM_CPUS_PER_TASK-}" \
    "$program" "${words[0]}" --checkpoint "$checkpoint" "${words[@]:1}" &
  step=$!
}

# Returns when the ranks have ended, or Slurm is ending the job.
watch_ranks() {
  local next=0 gap=1
  while [[ ! $terminated ]] && kill -0 "$step" 2>/dev/null; do
    # Ranks that are still starting miss the signal, so it is repeated. Sent to srun, it could end srun itself.
    if [[ $warned ]] && ((SECONDS >= next)); then
      ((next > 0)) || say "asking the ranks to checkpoint and stop"
      scancel --quiet --signal=USR1 "$job"
      next=$((SECONDS + gap)) gap=$((gap < 16 ? gap * 2 : gap))
    fi
    # A trap interrupts wait, but not sleep.
    sleep 0.5 &
    wait $!
  done
}

await_status() {
  while kill -0 "$step" 2>/dev/null; do wait "$step"; done
  wait "$step"
  status=$?
}

# srun too needs the controller. Rank 0 deletes a mark, which tells its errors from those of Adit.
run_ranks() {
  local gap
  for gap in 2 8 30 ''; do
    touch -- "$unstarted" 2>/dev/null
    start_ranks
    watch_ranks
    [[ $terminated ]] || await_status
    if [[ $terminated || ! $gap || ! -e $unstarted ]] || ((status == 0 || status > 128)); then break; fi
    say "srun could not start the ranks; trying again in $gap s"
    status=''
    sleep "$gap" &
    wait $!
    [[ ! $terminated ]] || break
  done
  rm -f -- "$unstarted"
}

fingerprint() { cksum 2>/dev/null <"$1"; }

# Sets `account` to the one that this attempt wrote.
has_new_account() {
  local which
  for which in 0 1; do
    account=${accounts[which]}
    [[ ! -e $account || $(fingerprint "$account") == "${old_accounts[which]}" ]] || return 0
  done
  return 1
}

stopped_by_signal() {
  if has_new_account; then
    grep -q '^ *"stopped_by": "signal"' -- "$account"
  else
    # The signal came before the ranks could catch it.
    ((status == 128 + $(kill -l USR1))) || { [[ $warned ]] && ((status > 128)); }
  fi
}

# adit explore has one for each of its stages.
checkpoint_state() { cat -- "$checkpoint"/{,stage-*/}checkpoint 2>/dev/null | cksum; }

made_progress() {
  [[ $(checkpoint_state) != "$old_checkpoint" ]] || return 1
  # A checkpoint also changes when the same tasks are saved in another order.
  ! has_new_account || grep -q '{"rank": .*"tasks": [1-9]' -- "$account"
}

requeue() {
  local stalls=0
  if ! made_progress; then
    ((attempt > 1)) && [[ -f $stalls_file ]] && read -r stalls <"$stalls_file"
    stalls=$((stalls + 1))
  fi
  if ((stalls >= most_stalls)); then
    say "giving up: no progress in $stalls attempts in a row; submit again with a longer --time"
  elif mkdir -p -- "$checkpoint" && echo "$stalls" >"$stalls_file"; then
    say "requeueing"
    patiently scontrol requeue "$job" || say "cannot requeue; submit the same command again to resume"
  fi
}

# By name, in case the folder holds anything else.
delete_checkpoint() {
  rm -f -- "$checkpoint"/{,stage-*/}{checkpoint,lock,patterns-*.runs} "$stalls_file"
  rmdir -- "$checkpoint"/stage-* 2>/dev/null
  rmdir -- "$checkpoint"
}

[[ ${SLURM_JOB_ID-} ]] || refuse "this is a job script; submit it with sbatch"
# One task of an array has the array's own id, which would name them all.
job=${SLURM_ARRAY_JOB_ID:-$SLURM_JOB_ID}${SLURM_ARRAY_TASK_ID:+_$SLURM_ARRAY_TASK_ID}
attempt=$((${SLURM_RESTART_COUNT:-0} + 1))
most_stalls=${ADIT_MAX_STALLS:-3}
[[ $most_stalls =~ ^[1-9][0-9]*$ ]] || refuse "ADIT_MAX_STALLS is '$most_stalls'; give a number above 0"
read_words "$@"
find_paths ${words[@]+"${words[@]}"}
find_program
old_accounts=("$(fingerprint "${accounts[0]}")" "$(fingerprint "${accounts[1]}")")
old_checkpoint=$(checkpoint_state)

say "job $job, attempt $attempt, on $SLURM_JOB_NODELIST at $(date '+%F %T')"
run_ranks

# Ranks stop alike for a warning, scancel, preemption and the time limit. Only Slurm knows which it was.
if [[ $terminated ]] || { ((status != 0)) && stopped_by_signal; }; then
  # All but the warning come with SIGTERM, so without that the job is still running.
  state=RUNNING
  if answer=$(patiently squeue --noheader --states=all --jobs="$job" --format='%T %r') || [[ $terminated ]]; then
    state=$answer
  fi
  case $state in
    RUNNING* | *TimeLimit) requeue ;;
    *) say "not requeueing, as Slurm does not report the job as running" ;;
  esac
  [[ ${status-} ]] || await_status
  ((status == 0)) || status=75
elif ((status > 128)) && has_new_account; then
  # At the first exit 75, srun kills the ranks that have yet to exit.
  status=75
fi
# adit explore ends well at its own time limit too, and can go on from there.
if ((status == 0)) && [[ $own_checkpoint ]] && ! { has_new_account && grep -q '^ *"complete": false' -- "$account"; }; then
  delete_checkpoint
fi
exit "$status"
