#!/bin/sh
# Runs a command beside a private one-node Slurm that listens on the loopback address alone, and
# stops that Slurm again. It needs root. Usage: with-slurm.sh COMMAND...
set -eu
PATH=$PATH:/usr/sbin

fail() {
    echo "$0: $1" >&2
    exit 1
}

[ "$(id -u)" = 0 ] || fail 'slurmd needs root'
# The daemons bind to what the host name resolves to, whatever their configuration says.
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 { print $1 }')
case $address in 127.*) ;; *) fail "the host name resolves to '$address'; map it to 127.0.0.1 in /etc/hosts" ;; esac

dir=$(mktemp -d)
chmod 755 "$dir"
mkdir "$dir/state" "$dir/spool"
export SLURM_CONF="$dir/slurm.conf"
cat >"$SLURM_CONF" <<CONF
ClusterName=test
SlurmctldHost=localhost($address)
SlurmctldPort=16817
SlurmdPort=16818
SlurmctldPidFile=$dir/slurmctld.pid
SlurmdPidFile=$dir/slurmd.pid
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
AuthInfo=socket=$dir/munge.sock,cred_expire=10
StateSaveLocation=$dir/state
SlurmdSpoolDir=$dir/spool
ProctrackType=proctrack/linuxproc
SelectType=select/cons_tres
SelectTypeParameters=CR_Core
SlurmdParameters=config_overrides
MaxArraySize=5
SchedulerParameters=sched_interval=1,batch_sched_delay=0
NodeName=localhost NodeAddr=$address CPUs=2 RealMemory=2000
PartitionName=debug Nodes=ALL Default=YES State=UP
PartitionName=short Nodes=ALL MaxTime=1 State=UP
PartitionName=wide Nodes=ALL MinNodes=2 State=UP
CONF

munge='' daemons=''
stop() {
    if [ -n "$daemons" ]; then
        scancel --me || true
        await queue_is_empty || true
    fi
    for process in $daemons $munge; do
        kill "$process" || true
        wait "$process" || true
    done
    rm -r "$dir"
}
trap stop EXIT
trap 'exit 130' INT TERM

await() {
    for _ in $(seq 150); do
        "$@" 2>/dev/null && return
        sleep 0.2
    done
    return 1
}
node_is_idle() { [ "$(sinfo --noheader --format %T)" = idle ]; }
queue_is_empty() { [ -z "$(squeue --noheader)" ]; }

mungekey --create --keyfile "$dir/key"
munged --foreground --socket "$dir/munge.sock" --key-file "$dir/key" --pid-file "$dir/munge.pid" \
    --seed-file "$dir/seed" --origin "$address" >>"$dir/log" 2>&1 &
munge=$!
await test -S "$dir/munge.sock" || fail "munged did not start: $(cat "$dir/log")"
slurmctld -D >>"$dir/log" 2>&1 &
daemons=$!
slurmd -D -N localhost >>"$dir/log" 2>&1 &
daemons="$! $daemons"
await node_is_idle || fail "Slurm did not start: $(cat "$dir/log")"
if ss --no-header --listening --tcp --numeric '( sport = 16817 or sport = 16818 )' | awk '{ print $4 }' | grep -v '^127\.'; then
    fail 'Slurm listens beyond the loopback address'
fi

"$@"
