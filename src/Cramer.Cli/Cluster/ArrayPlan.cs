using Cramer.Pipeline.Running;

namespace Cramer.Cli.Cluster;

/// <summary>Which tasks an array has.</summary>
internal static class ArrayPlan
{
    /// <summary>Every task reads the whole study, and many sites allow a user only some hundreds of jobs.</summary>
    public const int UsualTasks = 100;

    /// <summary>The N of --part K/N. No share is left without a case.</summary>
    public static int Count(int? jobs, int cases, ClusterLimits limits) =>
        Math.Min(jobs ?? UsualTasks, Math.Min(cases, limits.Tasks));

    /// <summary>The shares, of so many, that hold any unfinished case.</summary>
    public static ImmutableArray<TaskShare> Shares(
        IEnumerable<CaseWork> all, IEnumerable<CaseWork> unfinished, int count)
    {
        int ShareOf(CaseWork work) => Share.Holding(work.Number, count).Number;
        var whole = all.ToLookup(ShareOf);
        return
        [
            .. from work in unfinished
               group NameOf(work) by ShareOf(work) into share
               orderby share.Key
               select new TaskShare(share.Key, [.. share], Fingerprint.Of(whole[share.Key])),
        ];
    }

    private static string NameOf(CaseWork work) => work.Folder == "" ? "the only case" : work.Folder.TrimEnd('/');
}
