import type { Library } from "../schema.js";

export const jdk: Library = {
  name: "JDK",
  sources: ["The API documentation of Java SE 17"],
  roles: {
    descriptive: ["java.lang.{Deprecated,Override,SafeVarargs,FunctionalInterface}", "java.io.Serial"],
    input: ["java.io.{*InputStream,*Reader,RandomAccessFile}"],
    "filled-later": ["java.io.Externalizable"],
    "fills-nothing": [
      "java.*",
      "java.lang.{Thread,ThreadLocal,InheritableThreadLocal,ClassLoader,ClassValue,Number,Process,Runnable,Throwable,Error,AssertionError,Exception,RuntimeException,IllegalArgumentException,IllegalStateException,UnsupportedOperationException}",
    ],
  },
  subtypes: [
    { of: "java.util.SortedSet", are: ["java.util.{NavigableSet,TreeSet}"] },
    { of: "java.util.SortedMap", are: ["java.util.{NavigableMap,TreeMap}"] },
    {
      of: "java.util.concurrent.Executor",
      are: [
        "java.util.concurrent.{ExecutorService,ScheduledExecutorService,ThreadPoolExecutor,ScheduledThreadPoolExecutor,ForkJoinPool}",
      ],
    },
    {
      of: "java.util.Collection",
      are: [
        "java.util.{List,Set,Queue,Deque,SortedSet,NavigableSet,ArrayList,LinkedList,Vector,Stack,HashSet,LinkedHashSet,TreeSet,ArrayDeque,PriorityQueue}",
        "java.util.concurrent.{CopyOnWriteArrayList,CopyOnWriteArraySet,BlockingQueue,LinkedBlockingQueue,ArrayBlockingQueue,ConcurrentLinkedQueue,ConcurrentLinkedDeque}",
      ],
    },
    {
      of: "java.util.Map",
      are: [
        "java.util.{HashMap,LinkedHashMap,TreeMap,SortedMap,NavigableMap,WeakHashMap,IdentityHashMap,EnumMap,Hashtable,Properties}",
        "java.util.concurrent.{ConcurrentMap,ConcurrentHashMap,ConcurrentSkipListMap}",
      ],
    },
  ],
  calls: [
    {
      does: "logs",
      members: [
        "java.util.logging.Logger#{getLogger,getGlobal,getAnonymousLogger,log,logp,logrb,severe,warning,info,config,fine,finer,finest,entering,exiting,throwing}",
        "java.lang.System#getLogger",
        "java.lang.System.Logger#log",
      ],
    },
    {
      does: "rejects-null",
      members: [
        "java.util.Objects#requireNonNull",
        "java.util.Optional#of",
        "java.util.{List,Set,Map}#{of,copyOf}",
        "java.util.Collection#{addAll,removeAll,retainAll,containsAll}",
        "java.util.Map#putAll",
        "java.util.{ArrayList,LinkedList,ArrayDeque,Vector,HashSet,LinkedHashSet,HashMap,LinkedHashMap}#new",
        "java.util.Collections#{sort,shuffle,reverse,addAll,unmodifiable*,synchronized*}",
        "java.util.Arrays#{fill,sort,stream,copyOf,copyOfRange}",
        "java.lang.System#arraycopy",
        "javax.swing.JPanel#add",
      ],
    },
    {
      does: "stores",
      members: [
        "java.util.Collection#{add,addFirst,addLast,offer,push,put,set}",
        "java.util.Map#{put,putIfAbsent}",
        "java.lang.{Thread,ref.WeakReference,ref.SoftReference}#new",
        "java.lang.ThreadLocal#{set,withInitial}",
        "java.lang.ref.Cleaner#register",
        "java.util.concurrent.FutureTask#new",
        "java.util.concurrent.atomic.AtomicReference#{new,set}",
        "java.beans.PropertyChangeSupport#new",
      ],
    },
    {
      does: "runs",
      members: [
        "java.util.{Collection,Map}#{forEach,removeIf,replaceAll,sort,compute,computeIfAbsent,computeIfPresent,merge}",
        "java.util.Optional#{ifPresent,ifPresentOrElse,map,flatMap,filter,orElseGet}",
        "java.security.AccessController#doPrivileged",
      ],
    },
    {
      does: "runs-on-thread",
      members: [
        "java.util.concurrent.Executor#{execute,submit,invokeAll,invokeAny,schedule,scheduleAtFixedRate,scheduleWithFixedDelay}",
        "java.util.concurrent.CompletableFuture#{runAsync,supplyAsync}",
        "java.util.Timer#{schedule,scheduleAtFixedRate}",
        "java.lang.Thread#startVirtualThread",
      ],
    },
    {
      does: "publishes",
      members: [
        "java.lang.Runtime#addShutdownHook",
        "java.lang.Thread#setDefaultUncaughtExceptionHandler",
        "java.sql.DriverManager#registerDriver",
        "javax.management.MBeanServer#registerMBean",
      ],
    },
  ],
};
