// The names that a C library takes. They are those of glibc 2.36 and GCC 12 in their widest
// dialect, which includes ISO C and POSIX, less the families that names.ts matches by pattern.
// A test compares them with the headers of the machine that it runs on.

function words(text: string): Set<string> {
  return new Set(text.trim().split(/\s+/));
}

/** The macros of the headers that the emitted file includes, and those that compilers predefine. */
export const MACROS = words(`
ADJ_ESTERROR ADJ_FREQUENCY ADJ_MAXERROR ADJ_MICRO ADJ_NANO ADJ_OFFSET ADJ_OFFSET_SINGLESHOT
ADJ_OFFSET_SS_READ ADJ_SETOFFSET ADJ_STATUS ADJ_TAI ADJ_TICK ADJ_TIMECONST BIG_ENDIAN BUFSIZ
BYTE_ORDER CLOCKS_PER_SEC CLONE_CHILD_CLEARTID CLONE_CHILD_SETTID CLONE_DETACHED CLONE_FILES
CLONE_FS CLONE_IO CLONE_NEWCGROUP CLONE_NEWIPC CLONE_NEWNET CLONE_NEWNS CLONE_NEWPID CLONE_NEWTIME
CLONE_NEWUSER CLONE_NEWUTS CLONE_PARENT CLONE_PARENT_SETTID CLONE_PIDFD CLONE_PTRACE CLONE_SETTLS
CLONE_SIGHAND CLONE_SYSVSEM CLONE_THREAD CLONE_UNTRACED CLONE_VFORK CLONE_VM CPU_ALLOC
CPU_ALLOC_SIZE CPU_AND CPU_AND_S CPU_CLR CPU_CLR_S CPU_COUNT CPU_COUNT_S CPU_EQUAL CPU_EQUAL_S
CPU_FREE CPU_ISSET CPU_ISSET_S CPU_OR CPU_OR_S CPU_SET CPU_SETSIZE CPU_SET_S CPU_XOR CPU_XOR_S
CPU_ZERO CPU_ZERO_S CSIGNAL EOF EXIT_FAILURE EXIT_SUCCESS FD_CLR FD_ISSET FD_SET FD_SETSIZE
FD_ZERO FILENAME_MAX FOPEN_MAX LITTLE_ENDIAN L_ctermid L_cuserid L_tmpnam MB_CUR_MAX MOD_CLKA
MOD_CLKB MOD_ESTERROR MOD_FREQUENCY MOD_MAXERROR MOD_MICRO MOD_NANO MOD_OFFSET MOD_STATUS MOD_TAI
MOD_TIMECONST NDEBUG NFDBITS NULL PDP_ENDIAN PTRDIFF_MAX PTRDIFF_MIN PTRDIFF_WIDTH P_tmpdir
RAND_MAX RENAME_EXCHANGE RENAME_NOREPLACE RENAME_WHITEOUT SEEK_CUR SEEK_DATA SEEK_END SEEK_HOLE
SEEK_SET SIG_ATOMIC_MAX SIG_ATOMIC_MIN SIG_ATOMIC_WIDTH SIZE_MAX SIZE_WIDTH STA_CLK STA_CLOCKERR
STA_DEL STA_FLL STA_FREQHOLD STA_INS STA_MODE STA_NANO STA_PLL STA_PPSERROR STA_PPSFREQ
STA_PPSJITTER STA_PPSSIGNAL STA_PPSTIME STA_PPSWANDER STA_RONLY STA_UNSYNC TIMER_ABSTIME TIME_UTC
TMP_MAX WCHAR_MAX WCHAR_MIN WCHAR_WIDTH WCONTINUED WEXITED WEXITSTATUS WIFCONTINUED WIFEXITED
WIFSIGNALED WIFSTOPPED WINT_MAX WINT_MIN WINT_WIDTH WNOHANG WNOWAIT WSTOPPED WSTOPSIG WTERMSIG
WUNTRACED alloca assert assert_perror be16toh be32toh be64toh bool errno false fread_unlocked
fwrite_unlocked htobe16 htobe32 htobe64 htole16 htole32 htole64 i386 kill_dependency le16toh
le32toh le64toh linux mips offsetof sparc static_assert stderr stdin stdout sun true unix
unreachable
`);

/** Each also comes with the suffix of a floating type, as in `sinf` and `sinf64`. */
export const MATHEMATICAL = words(`
acos acosh asin asinh atan atan2 atanh cabs cacos cacosh canonicalize carg casin casinh catan
catanh cbrt ccos ccosh ceil cexp cimag clog clog10 conj copysign cos cosh cpow cproj creal csin
csinh csqrt ctan ctanh erf erfc exp exp10 exp2 expm1 fabs fdim floor fma fmax fmaximum
fmaximum_mag fmaximum_mag_num fmaximum_num fmaxmag fmin fminimum fminimum_mag fminimum_mag_num
fminimum_num fminmag fmod frexp fromfp fromfpx getpayload hypot ilogb j0 j1 jn ldexp lgamma llogb
llrint llround log log10 log1p log2 logb lrint lround modf nan nearbyint nextafter nextdown nextup
pow remainder remquo rint round roundeven scalbln scalbn setpayload setpayloadsig sin sincos sinh
sqrt tan tanh tgamma totalorder totalordermag trunc ufromfp ufromfpx y0 y1 yn
`);

/** What those headers declare, what libc and libm export, and the built-in functions of GCC. */
export const DECLARED = words(`
FILE GLIBC_2 GLIBC_ABI_DT_RELR GLIBC_PRIVATE a64l abort abs accept accept4 access acct addmntent
addseverity adjtime adjtimex advance aio_cancel aio_cancel64 aio_error aio_error64 aio_fsync
aio_fsync64 aio_init aio_read aio_read64 aio_return aio_return64 aio_suspend aio_suspend64
aio_write aio_write64 alarm aligned_alloc alphasort alphasort64 arc4random arc4random_buf
arc4random_uniform arch_prctl argp_err_exit_status argp_error argp_failure argp_help argp_parse
argp_program_bug_address argp_program_version argp_program_version_hook argp_state_help argp_usage
argz_add argz_add_sep argz_append argz_count argz_create argz_create_sep argz_delete argz_extract
argz_insert argz_next argz_replace argz_stringify asctime asctime_r asprintf at_quick_exit atexit
atof atoi atol atoll authdes_create authdes_getucred authdes_pk_create authnone_create
authunix_create authunix_create_default backtrace backtrace_symbols backtrace_symbols_fd basename
bcmp bcopy bdflush bind bind_textdomain_codeset bindresvport bindtextdomain blkcnt64_t blkcnt_t
blksize_t brk bsd_signal bsearch btowc bzero c16rtomb c32rtomb c8rtomb caddr_t call_once calloc
callrpc canonicalize_file_name capget capset catclose catgets catopen cbc_crypt cfgetispeed
cfgetospeed cfmakeraw cfree cfsetispeed cfsetospeed cfsetspeed chdir chflags chmod chown chroot
clearenv clearerr clearerr_unlocked clnt_broadcast clnt_create clnt_pcreateerror clnt_perrno
clnt_perror clnt_spcreateerror clnt_sperrno clnt_sperror clntraw_create clnttcp_create
clntudp_bufcreate clntudp_create clntunix_create clock clock_adjtime clock_getcpuclockid
clock_getres clock_gettime clock_nanosleep clock_settime clock_t clockid_t clone close close_range
closedir closefrom closelog cnd_broadcast cnd_destroy cnd_init cnd_signal cnd_timedwait cnd_wait
comparison_fn_t confstr connect cookie_close_function_t cookie_io_functions_t
cookie_read_function_t cookie_seek_function_t cookie_write_function_t copy_file_range cpu_set_t
creat creat64 create_module ctermid ctime ctime_r cuserid daddl daddr_t daemon daylight dcgettext
dcngettext ddivl delete_module des_setparity dev_t dfmal dgettext difftime dirfd dirname div div_t
dl_iterate_phdr dladdr dladdr1 dlclose dlerror dlinfo dlmopen dlopen dlsym dlvsym dmull dn_comp
dn_expand dn_skipname dngettext dprintf drand48 drand48_data drand48_r drem dremf dreml dsqrtl
dsubl dup dup2 dup3 duplocale dysize eaccess ecb_crypt ecvt ecvt_r endaliasent endfsent endgrent
endhostent endmntent endnetent endnetgrent endprotoent endpwent endrpcent endservent endsgent
endspent endttyent endusershell endutent endutxent environ envz_add envz_entry envz_get envz_merge
envz_remove envz_strip epoll_create epoll_create1 epoll_ctl epoll_pwait epoll_pwait2 epoll_wait
erand48 erand48_r err error error_at_line error_message_count error_one_per_line
error_print_progname errx ether_aton ether_aton_r ether_hostton ether_line ether_ntoa ether_ntoa_r
ether_ntohost euidaccess eventfd eventfd_read eventfd_write execl execle execlp execv execve
execveat execvp execvpe exit explicit_bzero f32addf128 f32addf32x f32addf64 f32addf64x f32divf128
f32divf32x f32divf64 f32divf64x f32fmaf128 f32fmaf32x f32fmaf64 f32fmaf64x f32mulf128 f32mulf32x
f32mulf64 f32mulf64x f32sqrtf128 f32sqrtf32x f32sqrtf64 f32sqrtf64x f32subf128 f32subf32x
f32subf64 f32subf64x f32xaddf128 f32xaddf64 f32xaddf64x f32xdivf128 f32xdivf64 f32xdivf64x
f32xfmaf128 f32xfmaf64 f32xfmaf64x f32xmulf128 f32xmulf64 f32xmulf64x f32xsqrtf128 f32xsqrtf64
f32xsqrtf64x f32xsubf128 f32xsubf64 f32xsubf64x f64addf128 f64addf64x f64divf128 f64divf64x
f64fmaf128 f64fmaf64x f64mulf128 f64mulf64x f64sqrtf128 f64sqrtf64x f64subf128 f64subf64x
f64xaddf128 f64xdivf128 f64xfmaf128 f64xmulf128 f64xsqrtf128 f64xsubf128 faccessat fadd faddl
fallocate fallocate64 fanotify_init fanotify_mark fattach fchdir fchflags fchmod fchmodat fchown
fchownat fclose fcloseall fcntl fcntl64 fcvt fcvt_r fd_mask fd_set fdatasync fdetach fdiv fdivl
fdopen fdopendir feclearexcept fedisableexcept feenableexcept fegetenv fegetexcept fegetexceptflag
fegetmode fegetround feholdexcept feof feof_unlocked feraiseexcept ferror ferror_unlocked fesetenv
fesetexcept fesetexceptflag fesetmode fesetround fetestexcept fetestexceptflag feupdateenv fexecve
fflush fflush_unlocked ffma ffmal ffs ffsimax ffsl ffsll fgetc fgetc_unlocked fgetgrent
fgetgrent_r fgetpos fgetpos64 fgetpwent fgetpwent_r fgets fgets_unlocked fgetsgent fgetsgent_r
fgetspent fgetspent_r fgetwc fgetwc_unlocked fgetws fgetws_unlocked fgetxattr fileno
fileno_unlocked finite finited128 finited32 finited64 finitef finitel flistxattr flock flockfile
fmemopen fmtmsg fmul fmull fnmatch fopen fopen64 fopencookie fork forkpty fpathconf fpos64_t
fpos_t fprintf fprintf_unlocked fputc fputc_unlocked fputs fputs_unlocked fputwc fputwc_unlocked
fputws fputws_unlocked fread free freeaddrinfo freeifaddrs freelocale fremovexattr freopen
freopen64 fsblkcnt64_t fsblkcnt_t fscanf fsconfig fseek fseeko fseeko64 fsetpos fsetpos64
fsetxattr fsfilcnt64_t fsfilcnt_t fsid_t fsmount fsopen fspick fsqrt fsqrtl fstat fstat64 fstatat
fstatat64 fstatfs fstatfs64 fstatvfs fstatvfs64 fsub fsubl fsync ftell ftello ftello64 ftime ftok
ftruncate ftruncate64 ftrylockfile fts64_children fts64_close fts64_open fts64_read fts64_set
fts_children fts_close fts_open fts_read fts_set ftw ftw64 funlockfile futimens futimes futimesat
fwide fwprintf fwrite fwscanf gai_cancel gai_error gai_strerror gai_suspend gamma gamma_r gammaf
gammaf_r gammal gammal_r gcvt get_avphys_pages get_current_dir_name get_kernel_syms get_myaddress
get_nprocs get_nprocs_conf get_phys_pages getaddrinfo getaddrinfo_a getaliasbyname
getaliasbyname_r getaliasent getaliasent_r getauxval getc getc_unlocked getchar getchar_unlocked
getcontext getcpu getcwd getdate getdate_err getdate_r getdelim getdents64 getdirentries
getdirentries64 getdomainname getdtablesize getegid getentropy getenv geteuid getfsent getfsfile
getfsspec getgid getgrent getgrent_r getgrgid getgrgid_r getgrnam getgrnam_r getgrouplist
getgroups gethostbyaddr gethostbyaddr_r gethostbyname gethostbyname2 gethostbyname2_r
gethostbyname_r gethostent gethostent_r gethostid gethostname getifaddrs getipv4sourcefilter
getitimer getline getloadavg getlogin getlogin_r getmntent getmntent_r getmsg getnameinfo
getnetbyaddr getnetbyaddr_r getnetbyname getnetbyname_r getnetent getnetent_r getnetgrent
getnetgrent_r getnetname getopt getopt_long getopt_long_only getpagesize getpass getpeername
getpgid getpgrp getpid getpmsg getppid getpriority getprotobyname getprotobyname_r
getprotobynumber getprotobynumber_r getprotoent getprotoent_r getpt getpublickey getpw getpwent
getpwent_r getpwnam getpwnam_r getpwuid getpwuid_r getrandom getresgid getresuid getrlimit
getrlimit64 getrpcbyname getrpcbyname_r getrpcbynumber getrpcbynumber_r getrpcent getrpcent_r
getrpcport getrusage gets getsecretkey getservbyname getservbyname_r getservbyport getservbyport_r
getservent getservent_r getsgent getsgent_r getsgnam getsgnam_r getsid getsockname getsockopt
getsourcefilter getspent getspent_r getspnam getspnam_r getsubopt gettext gettid gettimeofday
getttyent getttynam getuid getusershell getutent getutent_r getutid getutid_r getutline
getutline_r getutmp getutmpx getutxent getutxid getutxline getw getwc getwc_unlocked getwchar
getwchar_unlocked getwd getxattr gid_t glob glob64 glob_pattern_p globfree globfree64 gmtime
gmtime_r gnu_dev_major gnu_dev_makedev gnu_dev_minor gnu_get_libc_release gnu_get_libc_version
grantpt group_member gsignal gtty h_errlist h_nerr hasmntopt hcreate hcreate_r hdestroy hdestroy_r
herror host2netname hsearch hsearch_r hstrerror htonl htons iconv iconv_close iconv_open id_t
if_freenameindex if_indextoname if_nameindex if_nametoindex imaxabs imaxdiv in6addr_any
in6addr_loopback index inet6_opt_append inet6_opt_find inet6_opt_finish inet6_opt_get_val
inet6_opt_init inet6_opt_next inet6_opt_set_val inet6_option_alloc inet6_option_append
inet6_option_find inet6_option_init inet6_option_next inet6_option_space inet6_rth_add
inet6_rth_getaddr inet6_rth_init inet6_rth_reverse inet6_rth_segments inet6_rth_space inet_addr
inet_aton inet_lnaof inet_makeaddr inet_netof inet_network inet_nsap_addr inet_nsap_ntoa inet_ntoa
inet_ntop inet_pton init_module initgroups initstate initstate_r innetgr ino64_t ino_t
inotify_add_watch inotify_init inotify_init1 inotify_rm_watch insque ioctl ioperm iopl iruserok
iruserok_af isalnum isalnum_l isalpha isalpha_l isascii isastream isatty isblank isblank_l iscntrl
iscntrl_l isctype isdigit isdigit_l isfdtype isgraph isgraph_l isinf isinfd128 isinfd32 isinfd64
isinff isinfl islower islower_l isnan isnand128 isnand32 isnand64 isnanf isnanl isprint isprint_l
ispunct ispunct_l isspace isspace_l isupper isupper_l iswalnum iswalnum_l iswalpha iswalpha_l
iswblank iswblank_l iswcntrl iswcntrl_l iswctype iswctype_l iswdigit iswdigit_l iswgraph
iswgraph_l iswlower iswlower_l iswprint iswprint_l iswpunct iswpunct_l iswspace iswspace_l
iswupper iswupper_l iswxdigit iswxdigit_l isxdigit isxdigit_l itimerspec jrand48 jrand48_r
key_decryptsession key_decryptsession_pk key_encryptsession key_encryptsession_pk key_gendes
key_get_conv key_secretkey_is_set key_setnet key_setsecret key_t kill killpg klogctl l64a labs
lchmod lchown lckpwdf lcong48 lcong48_r ldiv ldiv_t lfind lgamma_r lgammaf128_r lgammaf32_r
lgammaf32x_r lgammaf64_r lgammaf64x_r lgammaf_r lgammal_r lgetxattr link linkat lio_listio
lio_listio64 listen listxattr llabs lldiv lldiv_t llistxattr llseek loc1 loc2 locale_t localeconv
localtime localtime_r lockf lockf64 locs loff_t login login_tty logout logwtmp longjmp lrand48
lrand48_r lremovexattr lsearch lseek lseek64 lsetxattr lstat lstat64 lutimes madvise makecontext
mallinfo mallinfo2 malloc malloc_info malloc_stats malloc_trim malloc_usable_size mallopt
mallwatch matherr mblen mbrlen mbrtoc16 mbrtoc32 mbrtoc8 mbrtowc mbsinit mbsnrtowcs mbsrtowcs
mbstowcs mbtowc mcheck mcheck_check_all mcheck_pedantic mcount memalign memccpy memchr memcmp
memcpy memfd_create memfrob memmem memmove mempcpy memrchr memset mincore mkdir mkdirat mkdtemp
mkfifo mkfifoat mknod mknodat mkostemp mkostemp64 mkostemps mkostemps64 mkstemp mkstemp64 mkstemps
mkstemps64 mktemp mktime mlock mlock2 mlockall mmap mmap64 mode_t modify_ldt moncontrol monstartup
mount mount_setattr move_mount mprobe mprotect mq_close mq_getattr mq_notify mq_open mq_receive
mq_send mq_setattr mq_timedreceive mq_timedsend mq_unlink mrand48 mrand48_r mremap msgctl msgget
msgrcv msgsnd msync mtrace mtx_destroy mtx_init mtx_lock mtx_timedlock mtx_trylock mtx_unlock
munlock munlockall munmap muntrace name_to_handle_at nanosleep netname2host netname2user newlocale
nexttoward nexttowardf nexttowardl nfsservctl nftw nftw64 ngettext nice nl_langinfo nl_langinfo_l
nlink_t nrand48 nrand48_r ns_name_compress ns_name_ntop ns_name_pack ns_name_pton ns_name_skip
ns_name_uncompress ns_name_unpack ntohl ntohs ntp_adjtime ntp_gettime ntp_gettimex obstack
obstack_alloc_failed_handler obstack_exit_failure obstack_free obstack_printf obstack_vprintf
off64_t off_t on_exit open open64 open_by_handle_at open_memstream open_tree open_wmemstream
openat openat64 opendir openlog openpty optarg opterr optind optopt parse_printf_format passwd2des
pathconf pause pclose perror personality pid_t pidfd_getfd pidfd_open pidfd_send_signal pipe pipe2
pivot_root pkey_alloc pkey_free pkey_get pkey_mprotect pkey_set pmap_getmaps pmap_getport
pmap_rmtcall pmap_set pmap_unset poll popen posix_fadvise posix_fadvise64 posix_fallocate
posix_fallocate64 posix_madvise posix_memalign posix_openpt posix_spawn
posix_spawn_file_actions_addchdir_np posix_spawn_file_actions_addclose
posix_spawn_file_actions_addclosefrom_np posix_spawn_file_actions_adddup2
posix_spawn_file_actions_addfchdir_np posix_spawn_file_actions_addopen
posix_spawn_file_actions_addtcsetpgrp_np posix_spawn_file_actions_destroy
posix_spawn_file_actions_init posix_spawnattr_destroy posix_spawnattr_getflags
posix_spawnattr_getpgroup posix_spawnattr_getschedparam posix_spawnattr_getschedpolicy
posix_spawnattr_getsigdefault posix_spawnattr_getsigmask posix_spawnattr_init
posix_spawnattr_setflags posix_spawnattr_setpgroup posix_spawnattr_setschedparam
posix_spawnattr_setschedpolicy posix_spawnattr_setsigdefault posix_spawnattr_setsigmask
posix_spawnp pow10 pow10f pow10l ppoll prctl pread pread64 preadv preadv2 preadv64 preadv64v2
printf printf_size printf_size_info printf_unlocked prlimit prlimit64 process_madvise
process_mrelease process_vm_readv process_vm_writev profil program_invocation_name
program_invocation_short_name pselect psiginfo psignal ptrace ptsname ptsname_r putc putc_unlocked
putchar putchar_unlocked putenv putgrent putmsg putpmsg putpwent puts puts_unlocked putsgent
putspent pututline pututxline putw putwc putwc_unlocked putwchar putwchar_unlocked pvalloc pwrite
pwrite64 pwritev pwritev2 pwritev64 pwritev64v2 qecvt qecvt_r qfcvt qfcvt_r qgcvt qsort qsort_r
quad_t query_module quick_exit quotactl raise rand rand_r random random_data random_r rawmemchr
rcmd rcmd_af re_comp re_compile_fastmap re_compile_pattern re_exec re_match re_match_2
re_max_failures re_search re_search_2 re_set_registers re_set_syntax re_syntax_options read
readahead readdir readdir64 readdir64_r readdir_r readlink readlinkat readv realloc reallocarray
realpath reboot recv recvfrom recvmmsg recvmsg regcomp regerror regexec regfree
register_printf_function register_printf_modifier register_printf_specifier register_printf_type
register_t registerrpc remap_file_pages remove removexattr remque rename renameat renameat2
res_dnok res_hnok res_mailok res_mkquery res_nmkquery res_nquery res_nquerydomain res_nsearch
res_nsend res_ownok res_query res_querydomain res_search res_send revoke rewind rewinddir rexec
rexec_af rexecoptions rindex rmdir rpc_createerr rpmatch rresvport rresvport_af rtime ruserok
ruserok_af ruserpass sbrk scalb scalbf scalbl scandir scandir64 scandirat scandirat64 scanf
secure_getenv seed48 seed48_r seekdir select sem_clockwait sem_close sem_destroy sem_getvalue
sem_init sem_open sem_post sem_timedwait sem_trywait sem_unlink sem_wait semctl semget semop
semtimedop send sendfile sendfile64 sendmmsg sendmsg sendto setaliasent setbuf setbuffer
setcontext setdomainname setegid setenv seteuid setfsent setfsgid setfsuid setgid setgrent
setgroups sethostent sethostid sethostname setipv4sourcefilter setitimer setjmp setlinebuf
setlocale setlogin setlogmask setmntent setnetent setnetgrent setns setpgid setpgrp setpriority
setprotoent setpwent setregid setresgid setresuid setreuid setrlimit setrlimit64 setrpcent
setservent setsgent setsid setsockopt setsourcefilter setspent setstate setstate_r settimeofday
setttyent setuid setusershell setutent setutxent setvbuf setxattr sgetsgent sgetsgent_r sgetspent
sgetspent_r shm_open shm_unlink shmat shmctl shmdt shmget shutdown sigabbrev_np sigaction
sigaddset sigaltstack sigandset sigblock sigdelset sigdescr_np sigemptyset sigevent sigfillset
siggetmask sighold sigignore siginterrupt sigisemptyset sigismember siglongjmp sigmask signal
signalfd signbit signbitd128 signbitd32 signbitd64 signbitf signbitl signgam significand
significandf significandl sigorset sigpause sigpending sigprocmask sigqueue sigrelse sigreturn
sigset sigset_t sigsetmask sigstack sigsuspend sigtimedwait sigvec sigwait sigwaitinfo size_t
sleep snprintf sockatmark socket socketpair splice sprintf sprofil srand srand48 srand48_r srandom
srandom_r sscanf ssignal ssize_t sstk stat stat64 statfs statfs64 statvfs statvfs64 statx step
stime stpcpy stpncpy strcasecmp strcasecmp_l strcasestr strcat strchr strchrnul strcmp strcoll
strcoll_l strcpy strcspn strdup strerror strerror_l strerror_r strerrordesc_np strerrorname_np
strfmon strfmon_l strfromd strfromf strfromf128 strfromf32 strfromf32x strfromf64 strfromf64x
strfroml strfry strftime strftime_l strlen strncasecmp strncasecmp_l strncat strncmp strncpy
strndup strnlen strpbrk strptime strptime_l strrchr strsep strsignal strspn strstr strtod strtod_l
strtof strtof128 strtof128_l strtof32 strtof32_l strtof32x strtof32x_l strtof64 strtof64_l
strtof64x strtof64x_l strtof_l strtoimax strtok strtok_r strtol strtol_l strtold strtold_l strtoll
strtoll_l strtoq strtoul strtoul_l strtoull strtoull_l strtoumax strtouq strverscmp strxfrm
strxfrm_l stty suseconds_t svc_exit svc_fdset svc_getreq svc_getreq_common svc_getreq_poll
svc_getreqset svc_max_pollfd svc_pollfd svc_register svc_run svc_sendreply svc_unregister
svcauthdes_stats svcerr_auth svcerr_decode svcerr_noproc svcerr_noprog svcerr_progvers
svcerr_systemerr svcerr_weakauth svcfd_create svcraw_create svctcp_create svcudp_bufcreate
svcudp_create svcudp_enablecache svcunix_create svcunixfd_create swab swapcontext swapoff swapon
swprintf swscanf symlink symlinkat sync sync_file_range syncfs sys_errlist sys_nerr sys_sigabbrev
sys_siglist syscall sysconf sysctl sysinfo syslog system sysv_signal tcdrain tcflow tcflush
tcgetattr tcgetpgrp tcgetsid tcsendbreak tcsetattr tcsetpgrp tdelete tdestroy tee telldir tempnam
textdomain tfind tgkill thrd_create thrd_current thrd_detach thrd_equal thrd_exit thrd_join
thrd_sleep thrd_yield time time_t timegm timelocal timer_create timer_delete timer_getoverrun
timer_gettime timer_settime timer_t timerfd_create timerfd_gettime timerfd_settime times timespec
timespec_get timespec_getres timeval timex timezone tm tm_gmtoff tm_hour tm_isdst tm_mday tm_min
tm_mon tm_sec tm_wday tm_yday tm_year tm_zone tmpfile tmpfile64 tmpnam tmpnam_r toascii tolower
tolower_l toupper toupper_l towctrans towctrans_l towlower towlower_l towupper towupper_l tr_break
truncate truncate64 tsearch tss_create tss_delete tss_get tss_set ttyname ttyname_r ttyslot
tv_nsec tv_sec tv_usec twalk twalk_r tzname tzset u_char u_int u_int16_t u_int32_t u_int64_t
u_int8_t u_long u_quad_t u_short ualarm uid_t uint ulckpwdf ulimit ulong umask umount umount2
uname ungetc ungetwc unlink unlinkat unlockpt unsetenv unshare updwtmp updwtmpx useconds_t uselib
uselocale user2netname ushort usleep ustat utime utimensat utimes utmpname utmpxname va_list
valloc vasprintf vdprintf verr verrx versionsort versionsort64 vfork vfprintf vfscanf vfwprintf
vfwscanf vhangup vlimit vmsplice vprintf vscanf vsnprintf vsprintf vsscanf vswprintf vswscanf
vsyslog vtimes vwarn vwarnx vwprintf vwscanf wait wait3 wait4 waitid waitpid warn warnx wchar_t
wcpcpy wcpncpy wcrtomb wcscasecmp wcscasecmp_l wcscat wcschr wcschrnul wcscmp wcscoll wcscoll_l
wcscpy wcscspn wcsdup wcsftime wcsftime_l wcslen wcsncasecmp wcsncasecmp_l wcsncat wcsncmp wcsncpy
wcsnlen wcsnrtombs wcspbrk wcsrchr wcsrtombs wcsspn wcsstr wcstod wcstod_l wcstof wcstof128
wcstof128_l wcstof32 wcstof32_l wcstof32x wcstof32x_l wcstof64 wcstof64_l wcstof64x wcstof64x_l
wcstof_l wcstoimax wcstok wcstol wcstol_l wcstold wcstold_l wcstoll wcstoll_l wcstombs wcstoq
wcstoul wcstoul_l wcstoull wcstoull_l wcstoumax wcstouq wcswcs wcswidth wcsxfrm wcsxfrm_l wctob
wctomb wctrans wctrans_l wctype wctype_l wcwidth wmemchr wmemcmp wmemcpy wmemmove wmempcpy wmemset
wordexp wordfree wprintf write writev wscanf xdecrypt xdr_accepted_reply xdr_array
xdr_authdes_cred xdr_authdes_verf xdr_authunix_parms xdr_bool xdr_bytes xdr_callhdr xdr_callmsg
xdr_char xdr_cryptkeyarg xdr_cryptkeyarg2 xdr_cryptkeyres xdr_des_block xdr_double xdr_enum
xdr_float xdr_free xdr_getcredres xdr_hyper xdr_int xdr_int16_t xdr_int32_t xdr_int64_t xdr_int8_t
xdr_key_netstarg xdr_key_netstres xdr_keybuf xdr_keystatus xdr_long xdr_longlong_t xdr_netnamestr
xdr_netobj xdr_opaque xdr_opaque_auth xdr_pmap xdr_pmaplist xdr_pointer xdr_quad_t xdr_reference
xdr_rejected_reply xdr_replymsg xdr_rmtcall_args xdr_rmtcallres xdr_short xdr_sizeof xdr_string
xdr_u_char xdr_u_hyper xdr_u_int xdr_u_long xdr_u_longlong_t xdr_u_quad_t xdr_u_short xdr_uint16_t
xdr_uint32_t xdr_uint64_t xdr_uint8_t xdr_union xdr_unixcred xdr_vector xdr_void xdr_wrapstring
xdrmem_create xdrrec_create xdrrec_endofrecord xdrrec_eof xdrrec_skiprecord xdrstdio_create
xencrypt xprt_register xprt_unregister
`);
